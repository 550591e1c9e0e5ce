#include "cli/commands/replay/hash_list.h"

#include <stdlib.h>

#include "cli/common/message.h"

enum {
    MAX_NUMBERED_FILES = 65535
};

void hash_list_open(hash_list *list, const char *base)
{
    *list = (hash_list){0};
    if (!base)
        return;
    list->base = cli_format("%s", base);
    char *path = cli_format("%s.foz", base);
    fossilize_error error;
    if (fz_path_status(path).size && raw_foz_open(&list->known, path, &error) != FOSSILIZE_OK) {
        cli_warn("%s; going on without this list", error.message);
        raw_foz_close(&list->known);
    }
    free(path);
}

bool hash_list_has(const hash_list *list, fossilize_type type, uint64_t hash)
{
    return raw_foz_find(&list->known, fz_foz_tag_of(type), hash) != NULL;
}

static fossilize_result create_numbered_file(hash_list *list, fossilize_error *error)
{
    fossilize_result result = FOSSILIZE_ERROR_BUSY;
    for (int number = 1; result == FOSSILIZE_ERROR_BUSY && number <= MAX_NUMBERED_FILES; number++) {
        char *path = cli_format("%s.%d.foz", list->base, number);
        raw_foz_writer_close(&list->added);
        result = raw_foz_extend(&list->added, path, FZ_FILE_CREATE, error);
        free(path);
    }
    list->is_writing = result == FOSSILIZE_OK;
    return result;
}

static void check(hash_list *list, fossilize_result result, const fossilize_error *error)
{
    if (result == FOSSILIZE_OK)
        return;
    cli_error("%s; nothing more is added to this list", error->message);
    list->has_failed = true;
}

void hash_list_add(hash_list *list, fossilize_type type, uint64_t hash)
{
    const uint32_t tag = fz_foz_tag_of(type);
    if (!list->base || list->has_failed || tag >= RAW_FOZ_TAG_COUNT || hash_list_has(list, type, hash))
        return;
    fossilize_error error;
    if (!list->is_writing)
        check(list, create_numbered_file(list, &error), &error);
    if (list->is_writing)
        check(list, raw_foz_add(&list->added, tag, hash, (fz_text){"", 0}, &error), &error);
    list->has_uncommitted = true;
}

void hash_list_commit(hash_list *list)
{
    fossilize_error error;
    if (list->has_uncommitted && !list->has_failed)
        check(list, raw_foz_commit(&list->added, &error), &error);
    list->has_uncommitted = false;
}

void hash_list_close(hash_list *list)
{
    raw_foz_writer_close(&list->added);
    raw_foz_close(&list->known);
    free(list->base);
    *list = (hash_list){0};
}
