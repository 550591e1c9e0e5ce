#include <signal.h>
#include <stdlib.h>

#include "cli/os/process.h"
#include "unit.h"

/* Gives what the command printed. Destroy it. */
static fz_buffer run_shell(const char *command, const char *const *environment, fz_exit *exit)
{
    const char *arguments[4];
    fz_shell_arguments(command, arguments);
    const fz_process_desc desc = {.arguments = arguments,
                                  .environment = environment,
                                  .output = FZ_STREAM_PIPE,
                                  .errors = FZ_STREAM_PIPE,
                                  .no_core_files = true};
    fz_process process;
    assert_int_equal(fz_process_start(&desc, &process, NULL), FOSSILIZE_OK);
    fz_buffer output = {0};
    while (fz_process_read(&process, &output, FZ_FOREVER))
        continue;
    assert_true(fz_process_wait(&process, FZ_FOREVER));
    *exit = process.exit;
    fz_process_close(&process);
    assert_non_null(fz_buffer_string(&output));
    return output;
}

static void a_program_gets_the_changed_environment(void **state)
{
    (void)state;
    setenv("TEST_KEPT", "kept", 1);
    setenv("TEST_K", "removed", 1);
    setenv("TEST_SET", "old", 1);
    fz_exit exit;
    fz_buffer output = run_shell("echo $TEST_KEPT ${TEST_K-none}; echo $TEST_SET >&2; exit 7",
                                 (const char *const[]){"TEST_K", "TEST_SET=a=b", NULL}, &exit);
    assert_string_equal(output.bytes, "kept none\na=b\n");
    assert_int_equal(exit.status, 7);
    assert_int_equal(exit.signal, 0);
    fz_buffer_destroy(&output);
}

static void a_fault_is_told_from_a_kill(void **state)
{
    (void)state;
    fz_exit exit;
    fz_buffer output = run_shell("kill -ABRT $$", NULL, &exit);
    assert_string_equal(fz_signal_name(exit.signal), "SIGABRT");
    assert_int_equal(exit.status, 128 + SIGABRT);
    assert_false(exit.was_killed);
    fz_buffer_destroy(&output);
    output = run_shell("kill -KILL $$", NULL, &exit);
    assert_true(exit.was_killed);
    fz_buffer_destroy(&output);
}

static void quoted_words_come_back_unchanged(void **state)
{
    (void)state;
    static const char *const words[] = {"plain", "", "two words", "it's", "$HOME `id` *", "a\\b\"c\n", "~"};
    for (size_t i = 0; i < FZ_COUNT_OF(words); i++) {
        fz_buffer command = {0};
        fz_buffer_text(&command, "printf %s ");
        fz_shell_quote(&command, words[i]);
        fz_exit exit;
        fz_buffer output = run_shell(fz_buffer_string(&command), NULL, &exit);
        assert_string_equal(output.bytes, words[i]);
        fz_buffer_destroy(&output);
        fz_buffer_destroy(&command);
    }
}

static void a_missing_program_is_an_error_not_a_status(void **state)
{
    (void)state;
    fz_process process;
    const fz_process_desc desc = {.arguments = (const char *const[]){"no-such-program-anywhere", NULL}};
    assert_int_equal(fz_process_start(&desc, &process, NULL), FOSSILIZE_ERROR_NOT_FOUND);
}

static void killing_a_group_ends_all_that_it_started(void **state)
{
    (void)state;
    const char *arguments[4];
    fz_shell_arguments("sleep 500 & echo started; wait", arguments);
    const fz_process_desc desc = {.arguments = arguments, .output = FZ_STREAM_PIPE, .owns_group = true};
    fz_process process;
    assert_int_equal(fz_process_start(&desc, &process, NULL), FOSSILIZE_OK);
    fz_buffer output = {0};
    assert_true(fz_process_read(&process, &output, FZ_FOREVER));
    assert_false(fz_process_wait(&process, 20));
    fz_process_kill(&process);
    assert_false(fz_process_read(&process, &output, 30000)); /* The sleep would hold the pipe open. */
    fz_process_close(&process);
    fz_buffer_destroy(&output);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_program_gets_the_changed_environment),
        cmocka_unit_test(a_fault_is_told_from_a_kill),
        cmocka_unit_test(quoted_words_come_back_unchanged),
        cmocka_unit_test(a_missing_program_is_an_error_not_a_status),
        cmocka_unit_test(killing_a_group_ends_all_that_it_started),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
