#include "cli/commands/capture/runs.h"

#include <stdlib.h>

#include "base/hash.h"
#include "base/text.h"
#include "base/thread.h"
#include "record/live_file.h"

enum {
    ID_DIGITS = 16,
    PAUSE_MILLISECONDS = 5,
    MAX_OPEN_FAILURES = 20
};

static char *run_lock_path(const capture_run *run, uint64_t id)
{
    return cli_format("%s%s" FZ_HASH_FORMAT, run->folder, run->lock_prefix, id);
}

cli_status capture_run_begin(capture_run *run, const char *live)
{
    const char *name = fz_path_name(live);
    run->folder = cli_move_to_arena(&run->arena, cli_format("%.*s", (int)(name - live), live));
    /* A hash stands for the output's name, which could make these names too long. */
    const uint64_t name_hash = fz_xxh3(name, strlen(name));
    run->lock_prefix =
        cli_move_to_arena(&run->arena, cli_format(".fossilize-" FZ_HASH_FORMAT ".lock-", name_hash));
    fz_buffer prefix = {0};
    fz_live_file_run_prefix(name, &prefix);
    cli_need_memory(fz_buffer_string(&prefix) != NULL);
    run->sibling_prefix = cli_move_to_arena(&run->arena, cli_format("%s", prefix.bytes));
    fz_buffer_deinit(&prefix);

    fossilize_error error;
    fossilize_result result = FOSSILIZE_ERROR_BUSY;
    while (result == FOSSILIZE_ERROR_BUSY) {
        const uint64_t seed[] = {fz_nanoseconds(), (uintptr_t)run};
        run->id = fz_xxh3(seed, sizeof seed);
        char *path = run_lock_path(run, run->id);
        result = cli_lock_file_acquire(&run->alive, path, FZ_FILE_CREATE, &error);
        free(path);
    }
    if (result != FOSSILIZE_OK)
        return CLI_FAIL(CLI_BAD_INPUT, "%s: %s", live, error.message);
    run->sibling_path = cli_move_to_arena(
        &run->arena, cli_format("%s%s" FZ_HASH_FORMAT ".json", run->folder, run->sibling_prefix, run->id));
    return CLI_OK;
}

cli_status capture_run_lock_output(capture_run *run)
{
    const char *path = cli_move_to_arena(&run->arena, cli_format("%s%smerge", run->folder, run->lock_prefix));
    fossilize_error error;
    /* On Windows, opening fails for a moment while the previous holder is removing the file. */
    for (int failures = 0; failures < MAX_OPEN_FAILURES; fz_sleep_milliseconds(PAUSE_MILLISECONDS)) {
        const fossilize_result result = cli_lock_file_acquire(&run->merging, path, FZ_FILE_UPDATE, &error);
        if (result == FOSSILIZE_OK)
            return CLI_OK;
        failures += result != FOSSILIZE_ERROR_BUSY;
    }
    return CLI_FAIL(CLI_BAD_INPUT, "%s: %s", path, error.message);
}

void capture_run_unlock_output(capture_run *run)
{
    cli_lock_file_remove(&run->merging);
}

/* Reads the id that follows `prefix` in a file's name. Returns the rest of the name, or NULL. */
static const char *parse_id(const char *name, const char *prefix, uint64_t *id)
{
    if (strncmp(name, prefix, strlen(prefix)) != 0)
        return NULL;
    const char *digits = name + strlen(prefix);
    return strlen(digits) >= ID_DIGITS && fz_parse_hex((fz_text){digits, ID_DIGITS}, id) ? digits + ID_DIGITS
                                                                                         : NULL;
}

/* Also removes the lock file of a run that was killed. */
static bool is_alive(const capture_run *run, uint64_t id)
{
    char *path = run_lock_path(run, id);
    cli_lock_file lock;
    const fossilize_result result = cli_lock_file_acquire(&lock, path, FZ_FILE_READ, NULL);
    cli_lock_file_remove(&lock);
    free(path);
    return result == FOSSILIZE_ERROR_BUSY;
}

/* ".12.json" */
static bool is_sibling_ending(const char *text)
{
    return text && *text == '.' && strcmp(text + 1 + strspn(text + 1, "0123456789"), ".json") == 0;
}

void capture_run_find_siblings(capture_run *run, capture_siblings *siblings)
{
    *siblings = (capture_siblings){0};
    cli_texts names = {0};
    fossilize_error error;
    if (cli_list_folder(run->folder, &run->arena, &names, &error) != FOSSILIZE_OK)
        cli_warn("cannot look for the files of other processes: %s", error.message);
    for (size_t i = 0; i < names.count; i++) {
        const char *name = names.items[i];
        uint64_t id;
        if (parse_id(name, run->lock_prefix, &id)) {
            siblings->has_other_run |= id != run->id && is_alive(run, id);
        } else if (is_sibling_ending(parse_id(name, run->sibling_prefix, &id))) {
            const char *path = cli_move_to_arena(&run->arena, cli_format("%s%s", run->folder, name));
            if (id == run->id)
                CLI_PUSH(&siblings->own, path);
            else if (!is_alive(run, id))
                CLI_PUSH(&siblings->inherited, path);
        }
    }
    free((void *)names.items);
}

/* In this order, so that the next run to merge does not leave its files to this one. */
void capture_run_end(capture_run *run)
{
    cli_lock_file_remove(&run->alive);
    cli_lock_file_remove(&run->merging);
    fz_arena_deinit(&run->arena);
}
