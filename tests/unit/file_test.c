/* The behaviour of file.h and folder.h, which must be the same on every system. */
#include "base/folder.h"
#include "base/output.h"
#include "unit.h"

#define FOLDER "file_test-\xc3\xa9\xe7\xa8\x8b"
#define FIRST FOLDER "/first"
#define SECOND FOLDER "/second"

static int make_folder(void **state)
{
    (void)state;
    fz_path_remove_tree(FOLDER);
    return (int)fz_folder_make(FOLDER, NULL);
}

static int remove_folder(void **state)
{
    (void)state;
    fz_path_remove_tree(FOLDER);
    return fz_path_status(FOLDER).kind != FZ_FILE_MISSING;
}

static fz_file locked_file(const char *path, const char *text)
{
    fz_file file;
    assert_ok(fz_file_open(path, FZ_FILE_CREATE, &file, NULL));
    assert_true(fz_file_try_lock(file));
    assert_ok(fz_file_write(file, 0, text, strlen(text), NULL));
    return file;
}

static void assert_file_content(const char *path, const char *text)
{
    fz_buffer bytes = {0};
    assert_ok(fz_read_whole_file(path, 100, &bytes, NULL));
    assert_string_equal(fz_buffer_string(&bytes), text);
    fz_buffer_deinit(&bytes);
}

static bool can_lock(const char *path)
{
    fz_file file;
    assert_ok(fz_file_open(path, FZ_FILE_UPDATE, &file, NULL));
    const bool is_locked = fz_file_try_lock(file);
    fz_file_close(&file);
    return is_locked;
}

static size_t count_files(void)
{
    fz_arena arena = {0};
    fz_names names = {0};
    assert_ok(fz_folder_list(FOLDER, &arena, &names, NULL));
    fz_release(NULL, (void *)names.items);
    fz_arena_deinit(&arena);
    return names.count;
}

static void offsets_go_beyond_4_gb(void **state)
{
    (void)state;
    const uint64_t offset = UINT64_C(1) << 32;
    char text[4] = "";
    fz_file file = locked_file(FIRST, "low");
    assert_ok(fz_file_write(file, offset, "top", 3, NULL));
    assert_int_equal(fz_path_status(FIRST).size, offset + 3);
    assert_ok(fz_file_read(file, offset, text, 3, NULL));
    assert_string_equal(text, "top");
    assert_ok(fz_file_truncate(file, offset + 1, NULL));
    assert_int_equal(fz_file_get_status(file).size, offset + 1);
    assert_int_equal(fz_file_read(file, offset, text, 3, NULL), FOSSILIZE_ERROR_IO);
    assert_ok(fz_file_read(file, 0, text, 3, NULL));
    assert_string_equal(text, "low");
    fz_file_close(&file);
}

static void a_lock_excludes_other_locks_but_not_readers(void **state)
{
    (void)state;
    fz_file file = locked_file(FIRST, "text");
    assert_false(can_lock(FIRST));
    assert_file_content(FIRST, "text");
    fz_file_close(&file);
    assert_true(can_lock(FIRST));
    assert_int_equal(fz_file_open(FIRST, FZ_FILE_CREATE, &file, NULL), FOSSILIZE_ERROR_BUSY);
}

static void a_file_renamed_over_an_open_one_stays_open_and_locked(void **state)
{
    (void)state;
    fz_file earlier = locked_file(FIRST, "earlier"), later = locked_file(SECOND, "later");
    assert_ok(fz_file_rename(&later, SECOND, FIRST, &earlier, NULL));
    fz_file_close(&earlier);
    assert_false(can_lock(FIRST));
    assert_ok(fz_file_write(later, 5, "!", 1, NULL));
    assert_file_content(FIRST, "later!");
    assert_int_equal(count_files(), 1);
    fz_file_close(&later);
}

/* Only some file systems of Windows refuse. */
static void a_rename_over_a_file_being_read_succeeds_or_changes_nothing(void **state)
{
    (void)state;
    fz_file earlier = locked_file(FIRST, "earlier"), later = locked_file(SECOND, "later"), reader;
    assert_ok(fz_file_open(FIRST, FZ_FILE_READ, &reader, NULL));
    const bool is_done = fz_file_rename(&later, SECOND, FIRST, &earlier, NULL) == FOSSILIZE_OK;
    assert_file_content(FIRST, is_done ? "later" : "earlier");
    assert_false(can_lock(FIRST));
    assert_int_equal(fz_file_get_status(is_done ? later : earlier).size, is_done ? 5 : 7);
    fz_file_close(&reader);
    fz_file_close(&earlier);
    fz_file_close(&later);
}

static void an_output_replaces_a_file_that_is_being_read(void **state)
{
    (void)state;
    char text[4] = "";
    fz_file reader = locked_file(FIRST, "old");
    assert_ok(fz_write_whole_file(NULL, FIRST, "new", 3, NULL));
    assert_file_content(FIRST, "new");
    assert_ok(fz_file_read(reader, 0, text, 3, NULL));
    assert_string_equal(text, "old");
    fz_file_close(&reader);
    assert_int_equal(count_files(), 1);
}

static void a_path_resolves_alike_before_and_after_its_file_is_made(void **state)
{
    (void)state;
    fz_buffer before = {0}, after = {0};
    assert_ok(fz_path_resolve(FOLDER "/../" FIRST, &before, NULL));
    assert_ok(fz_write_whole_file(NULL, before.bytes, "text", 4, NULL));
    assert_ok(fz_path_resolve(FIRST, &after, NULL));
    assert_string_equal(before.bytes, after.bytes);
    assert_string_equal(fz_path_name(after.bytes), "first");
    assert_int_equal(fz_path_resolve(SECOND "/inner", &after, NULL), FOSSILIZE_ERROR_IO);
    fz_buffer_deinit(&before);
    fz_buffer_deinit(&after);
}

#define IN_FOLDER(test) cmocka_unit_test_setup_teardown(test, make_folder, remove_folder)

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_FOLDER(offsets_go_beyond_4_gb),
        IN_FOLDER(a_lock_excludes_other_locks_but_not_readers),
        IN_FOLDER(a_file_renamed_over_an_open_one_stays_open_and_locked),
        IN_FOLDER(a_rename_over_a_file_being_read_succeeds_or_changes_nothing),
        IN_FOLDER(an_output_replaces_a_file_that_is_being_read),
        IN_FOLDER(a_path_resolves_alike_before_and_after_its_file_is_made),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
