/* Folding a capture that another user owns. Only root can set that up. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/fsuid.h>
#include <sys/stat.h>
#include <unistd.h>

#include "archive/archive.h"
#include "base/folder.h"
#include "scene.h"
#include "scratch.h"
#include "unit.h"

enum {
    OTHER_USER = 12345
};

/* The capture is OTHER_USER's, and files made while folding are `owner_of_new_files`'s. */
static bool folds_when_new_files_go_to(uid_t owner_of_new_files)
{
    char folder[] = "/tmp/fossilize-owner-XXXXXX";
    char path[sizeof(folder) + sizeof("/a.json")];
    assert_non_null(mkdtemp(folder));
    assert_int_equal(chmod(folder, 0777), 0);
    snprintf(path, sizeof(path), "%s/a.json", folder);

    scene s;
    setfsuid(OTHER_USER);
    scene_start(&s, &(fossilize_recorder_desc){.path = path});
    scene_record_numbered(&s, 0, false);
    setfsuid(owner_of_new_files);
    fossilize_recorder_destroy(s.recorder);
    setfsuid(0);

    const uint32_t owner = fz_path_status(path).owner;
    fossilize_archive *archive = scratch_open(path);
    const fz_source *source = archive->index.sources.items;
    const bool is_folded = source->folded_size == source->file_size;
    fossilize_archive_close(archive);
    fz_path_remove_tree(folder);
    assert_int_equal(owner, OTHER_USER);
    return is_folded;
}

static void a_capture_is_folded_only_if_it_keeps_its_owner(void **state)
{
    (void)state;
    setfsuid(OTHER_USER);
    const bool may_change = setfsuid(geteuid()) == OTHER_USER && geteuid() == 0;
    if (!may_change) {
        print_message("SKIPPED: only root can make files for another user\n");
        skip();
    }
    assert_true(folds_when_new_files_go_to(OTHER_USER)); /* As on Android's shared storage. */
    assert_false(folds_when_new_files_go_to(0));
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_capture_is_folded_only_if_it_keeps_its_owner)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
