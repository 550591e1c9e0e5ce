/* Starting, reading and killing child processes on POSIX systems. */
#include <signal.h>
#include <stdlib.h>

#include "cli/os/process.h"
#include "unit.h"

/* Gives what the command printed. Destroy it. */
static fz_buffer run_shell(const char *command, const char *const *environment, os_exit *exit)
{
    const char *arguments[4];
    os_shell_arguments(command, arguments);
    const os_process_desc desc = {.arguments = arguments,
                                  .environment = environment,
                                  .output = OS_STREAM_PIPE,
                                  .errors = OS_STREAM_PIPE,
                                  .no_core_files = true};
    os_process process;
    assert_ok(os_process_start(&desc, &process, NULL));
    fz_buffer output = {0};
    while (os_process_read(&process, &output, OS_FOREVER))
        continue;
    assert_true(os_process_wait(&process, OS_FOREVER));
    *exit = process.exit;
    os_process_close(&process);
    assert_non_null(fz_buffer_string(&output));
    return output;
}

static void a_program_gets_the_changed_environment(void **state)
{
    (void)state;
    setenv("TEST_KEPT", "kept", 1);
    setenv("TEST_K", "removed", 1);
    setenv("TEST_SET", "old", 1);
    os_exit exit;
    fz_buffer output = run_shell("echo $TEST_KEPT ${TEST_K-none}; echo $TEST_SET >&2; exit 7",
                                 (const char *const[]){"TEST_K", "TEST_SET=a=b", NULL}, &exit);
    assert_string_equal(output.bytes, "kept none\na=b\n");
    assert_int_equal(exit.status, 7);
    assert_int_equal(exit.signal, 0);
    fz_buffer_deinit(&output);
}

static void a_fault_is_distinguished_from_a_kill(void **state)
{
    (void)state;
    os_exit exit;
    fz_buffer output = run_shell("kill -ABRT $$", NULL, &exit);
    assert_string_equal(os_signal_name(exit.signal), "SIGABRT");
    assert_int_equal(exit.status, 128 + SIGABRT);
    assert_false(exit.was_killed);
    fz_buffer_deinit(&output);
    output = run_shell("kill -KILL $$", NULL, &exit);
    assert_true(exit.was_killed);
    fz_buffer_deinit(&output);
}

static void quoted_words_come_back_unchanged(void **state)
{
    (void)state;
    static const char *const words[] = {"plain", "", "two words", "it's", "$HOME `id` *", "a\\b\"c\n", "~"};
    for (size_t i = 0; i < FZ_COUNT_OF(words); i++) {
        fz_buffer command = {0};
        fz_buffer_text(&command, "printf %s ");
        os_shell_quote(&command, words[i]);
        os_exit exit;
        fz_buffer output = run_shell(fz_buffer_string(&command), NULL, &exit);
        assert_string_equal(output.bytes, words[i]);
        fz_buffer_deinit(&output);
        fz_buffer_deinit(&command);
    }
}

static void a_missing_program_is_an_error_not_a_status(void **state)
{
    (void)state;
    os_process process;
    const os_process_desc desc = {.arguments = (const char *const[]){"no-such-program-anywhere", NULL}};
    assert_int_equal(os_process_start(&desc, &process, NULL), FOSSILIZE_ERROR_NOT_FOUND);
}

static void killing_a_group_ends_all_that_it_started(void **state)
{
    (void)state;
    const char *arguments[4];
    os_shell_arguments("sleep 500 & echo started; wait", arguments);
    const os_process_desc desc = {.arguments = arguments, .output = OS_STREAM_PIPE, .owns_group = true};
    os_process process;
    assert_ok(os_process_start(&desc, &process, NULL));
    fz_buffer output = {0};
    assert_true(os_process_read(&process, &output, OS_FOREVER));
    assert_false(os_process_wait(&process, 20));
    os_process_kill(&process);
    assert_false(os_process_read(&process, &output, 30000)); /* The sleep would hold the pipe open. */
    os_process_close(&process);
    fz_buffer_deinit(&output);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_program_gets_the_changed_environment),
        cmocka_unit_test(a_fault_is_distinguished_from_a_kill),
        cmocka_unit_test(quoted_words_come_back_unchanged),
        cmocka_unit_test(a_missing_program_is_an_error_not_a_status),
        cmocka_unit_test(killing_a_group_ends_all_that_it_started),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
