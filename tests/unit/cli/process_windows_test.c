/* With arguments, this program is the child that the tests start. */
#include "cli/os/process_windows.h"
#include "cli/os/terminal.h"
#include "unit.h"

static fz_buffer self;

/* Gives what the program printed. Destroy it. */
static fz_buffer run(const char *const *arguments, const char *const *environment, os_exit *exit)
{
    const os_process_desc desc = {
        .arguments = arguments, .environment = environment, .output = OS_STREAM_PIPE, .no_core_files = true};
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

static void assert_prints(const char *const *arguments, const char *const *environment, const char *text)
{
    os_exit exit;
    fz_buffer output = run(arguments, environment, &exit);
    assert_string_equal(output.bytes, text);
    fz_buffer_deinit(&output);
}

static const char *const words[] = {
    "plain", "", "two words", "a\"b", "C:\\a b\\", "a\\\"b", "a&b|c<d>^", "\xc3\xa9\xe7\xa8\x8b", "100%",
};

static void arguments_come_back_unchanged(void **state)
{
    (void)state;
    for (size_t i = 0; i < FZ_COUNT_OF(words); i++)
        assert_prints((const char *const[]){self.bytes, "print", words[i], NULL}, NULL, words[i]);
}

static void quoted_words_come_back_through_the_shell(void **state)
{
    (void)state;
    for (size_t i = 0; i < FZ_COUNT_OF(words); i++) {
        if (strchr(words[i], '"'))
            continue; /* Wine's cmd.exe does not know ^". */
        fz_buffer command = {0};
        os_shell_quote(&command, self.bytes);
        fz_buffer_text(&command, " print ");
        os_shell_quote(&command, words[i]);
        const char *arguments[4];
        os_shell_arguments(fz_buffer_string(&command), arguments);
        assert_prints(arguments, NULL, words[i]);
        fz_buffer_deinit(&command);
    }
}

static void variables_are_changed_whatever_their_case(void **state)
{
    (void)state;
    SetEnvironmentVariableW(L"Test_Word", L"old");
    const char *const arguments[] = {self.bytes, "variable", "TEST_WORD", NULL};
    assert_prints(arguments, (const char *const[]){"TEST_WO", NULL}, "old");
    assert_prints(arguments, (const char *const[]){"TEST_WORD=\xe7\xa8\x8b=", NULL}, "\xe7\xa8\x8b=");
    assert_prints(arguments, (const char *const[]){"test_word", NULL}, "unset");
}

static void a_fault_is_distinguished_from_an_exit_and_a_kill(void **state)
{
    (void)state;
    os_exit exit;
    fz_buffer output = run((const char *const[]){self.bytes, "fault", "", NULL}, NULL, &exit);
    assert_string_equal(os_signal_name(exit.signal), "EXCEPTION_ACCESS_VIOLATION");
    assert_false(exit.was_killed);
    fz_buffer_deinit(&output);
    output = run((const char *const[]){self.bytes, "fail", "", NULL}, NULL, &exit);
    assert_true(exit.status == -1 && !exit.signal);
    fz_buffer_deinit(&output);

    os_process process;
    const os_process_desc desc = {.arguments = (const char *const[]){self.bytes, "hang", "", NULL},
                                  .owns_group = true};
    assert_ok(os_process_start(&desc, &process, NULL));
    assert_false(os_process_wait(&process, 20));
    os_process_kill(&process);
    assert_true(process.exit.was_killed);
    os_process_close(&process);
}

static void a_missing_program_is_not_found(void **state)
{
    (void)state;
    os_process process;
    const os_process_desc desc = {.arguments = (const char *const[]){"no-such-program", NULL}};
    assert_int_equal(os_process_start(&desc, &process, NULL), FOSSILIZE_ERROR_NOT_FOUND);
}

static int child_main(const char *action, const char *word)
{
    if (strcmp(action, "print") == 0)
        fputs(word, stdout);
    else if (strcmp(action, "variable") == 0)
        fputs(os_variable(word) ? os_variable(word) : "unset", stdout);
    else if (strcmp(action, "fault") == 0)
        RaiseException(EXCEPTION_ACCESS_VIOLATION, EXCEPTION_NONCONTINUABLE, 0, NULL);
    else if (strcmp(action, "hang") == 0)
        Sleep(INFINITE);
    return -1;
}

int main(int argc, char **argv)
{
    os_terminal_start(&argc, &argv);
    if (argc > 1)
        return argc == 3 ? child_main(argv[1], argv[2]) : puts("the word was split or lost");
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(arguments_come_back_unchanged),
        cmocka_unit_test(quoted_words_come_back_through_the_shell),
        cmocka_unit_test(variables_are_changed_whatever_their_case),
        cmocka_unit_test(a_fault_is_distinguished_from_an_exit_and_a_kill),
        cmocka_unit_test(a_missing_program_is_not_found),
    };
    return os_own_executable(&self, NULL) != FOSSILIZE_OK || cmocka_run_group_tests(tests, NULL, NULL);
}
