/* Opening an archive: each file's format is recognised by its first bytes. */
#include "archive/archive.h"

enum {
    MAX_OPEN_FILES = 200,
    MAX_UNPACKED_IN_MEMORY = 16 << 20, /* Of all files together. */
};

typedef struct open_state {
    fossilize_archive *archive;
    void *scan_states[FZ_FORMAT_COUNT];
    size_t unpacked_in_memory;
    fossilize_error *error;
} open_state;

fz_format fz_recognize_format(const fz_formats *formats, const char start[FZ_START_SIZE], size_t size)
{
    fz_format format = 0;
    while (format < FZ_FORMAT_COUNT &&
           !(size && formats->ops[format] && formats->ops[format]->recognize(start, size)))
        format++;
    return format;
}

static fossilize_result scan_source(open_state *state, const char *name, fz_store *store)
{
    FZ_TRY(fz_index_add_source(&state->archive->index, name, store, state->error));
    fz_source *source = fz_index_last_source(&state->archive->index);
    char start[FZ_START_SIZE] = {0};
    const size_t size = source->file_size < sizeof(start) ? (size_t)source->file_size : sizeof(start);
    if (size == 0)
        return FZ_FAIL(state->error, FOSSILIZE_ERROR_NOT_AN_ARCHIVE, "byte 0: the file is empty");
    FZ_TRY(fz_store_read(&source->store, 0, start, size, state->error));
    const fz_formats *formats = state->archive->formats;
    const fz_format format = fz_recognize_format(formats, start, size);
    if (format == FZ_FORMAT_COUNT)
        return FZ_FAIL(state->error, FOSSILIZE_ERROR_NOT_AN_ARCHIVE,
                       "byte 0: this is no archive: it does not start like %s",
                       formats->ops[FZ_FORMAT_FOZ] ? "a FOSSILIZE container, a .foz or a .zst"
                                                   : "a FOSSILIZE container");
    return formats->ops[format]->scan(state->archive, &state->scan_states[format], state->error);
}

static fossilize_result open_path(open_state *state, const char *path, fz_store *store)
{
    const fz_format_ops *foz = state->archive->formats->ops[FZ_FORMAT_FOZ];
    if (foz && fz_path_status(path).kind == FZ_FILE_FOLDER)
        return foz->read_folder(path, store, state->error);
    FZ_TRY(fz_file_open(path, FZ_FILE_READ, &store->file, state->error));
    store->file_size = fz_file_get_status(store->file).size;
    return FOSSILIZE_OK;
}

static fossilize_result scan_path(open_state *state, const char *path)
{
    fossilize_archive *archive = state->archive;
    fz_store opened = {.memory.host = &archive->host};
    const fossilize_result result = open_path(state, path, &opened);
    if (result != FOSSILIZE_OK) {
        fz_store_close(&opened);
        return result;
    }
    FZ_TRY(scan_source(state, path, &opened));
    fz_source *source = fz_index_last_source(&archive->index);
    fz_store *store = fz_store_encoded(&source->store);
    if (store->memory.capacity) { /* It was unpacked or gathered. */
        if (store->file.handle || state->unpacked_in_memory + store->memory.capacity > MAX_UNPACKED_IN_MEMORY)
            FZ_TRY(fz_store_move_to_disk(store, &archive->unpacked, state->error));
        state->unpacked_in_memory += store->memory.capacity;
    } else if (archive->index.sources.count > MAX_OPEN_FILES) {
        fz_file_close(&store->file); /* A folder can hold more than a process may keep open. */
        store->reopen = source->name;
    }
    return FOSSILIZE_OK;
}

static fossilize_result scan_all(open_state *state, const fossilize_archive_desc *desc)
{
    for (uint32_t i = 0; i < (desc->path_count ? desc->path_count : 1); i++) {
        const char *name = desc->path_count ? desc->paths[i] : "(memory)";
        if (!name)
            return FZ_FAIL(state->error, FOSSILIZE_ERROR_INVALID_ARGUMENT, "a path is NULL");
        fz_store memory = {.memory = {.bytes = (char *)desc->bytes, .size = desc->size}};
        const fossilize_result result =
            desc->path_count ? scan_path(state, name) : scan_source(state, name, &memory);
        if (result != FOSSILIZE_OK) {
            fz_prefix_error(state->error, "%s", name);
            return result;
        }
    }
    return FOSSILIZE_OK;
}

fossilize_result fz_archive_open(const fz_formats *formats, const fossilize_archive_desc *desc,
                                 fossilize_archive **out, fossilize_error *error)
{
    if (out)
        *out = NULL;
    if (!out || !desc || (desc->path_count ? !desc->paths || desc->bytes : !desc->bytes && desc->size))
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT,
                       "fossilize_archive_open: out or desc is NULL, or desc needs either paths or bytes");
    FZ_TRY(fz_check_host(&desc->host, error));
    open_state state = {.archive = fz_allocate(&desc->host, 1, sizeof(*state.archive)), .error = error};
    if (!state.archive)
        return FZ_OUT_OF_MEMORY(error);
    fz_archive_init(state.archive, formats, &desc->host);
    state.archive->read_code = desc->read_code;
    state.archive->read_code_user = desc->user;
    fossilize_result result = scan_all(&state, desc);
    for (size_t i = 0; i < FZ_FORMAT_COUNT; i++) {
        if (state.scan_states[i])
            result = formats->ops[i]->end_scan(state.archive, state.scan_states[i], result, error);
    }
    if (result == FOSSILIZE_OK)
        *out = state.archive;
    else
        fossilize_archive_close(state.archive);
    return result;
}
