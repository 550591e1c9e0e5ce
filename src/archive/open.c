/* Opening an archive: each file's format is told by its first bytes. */
#include "format/formats.h"
#include "container/container.h"

enum {
    MOST_OPEN_FILES = 200
};

typedef struct opening {
    fossilize_archive *archive;
    fz_foz_notes notes;
    bool has_foz;
    fossilize_error *error;
} opening;

static bool starts_with(const char *start, size_t size, const char *magic)
{
    return memcmp(start, magic, size < strlen(magic) ? size : strlen(magic)) == 0;
}

/* A container with a damaged magic still shows its chunk's tag, and our checksum key. */
static bool is_container(const char *start, size_t size)
{
    return starts_with(start, size, FZ_CONTAINER_MAGIC) ||
           (size >= FZ_CHECKSUM_OFFSET &&
            starts_with(start + offsetof(fz_container_header, json_tag), 8, FZ_JSON_TAG) &&
            starts_with(start + FZ_JSON_OFFSET, size - FZ_JSON_OFFSET, FZ_CHECKSUM_START));
}

static bool is_zstd(const char *start, size_t size)
{
    const bool is_skippable = (start[0] & 0xf0) == 0x50 && memcmp(start + 1, "\x2a\x4d\x18", 3) == 0;
    return size >= 4 && (is_skippable || memcmp(start, "\x28\xb5\x2f\xfd", 4) == 0);
}

/* A .foz with a damaged magic still shows its first entry's header. */
static bool is_foz(const char *start, size_t size)
{
    const char *entry = start + FZ_FOZ_HEADER_SIZE;
    uint32_t method = 0;
    memcpy(&method, entry + offsetof(fz_foz_header, method), sizeof(method));
    return starts_with(start, size, FZ_FOZ_MAGIC) ||
           (size == FZ_START_SIZE && starts_with(entry, size, "0000000000000000000000") &&
            (method == FZ_FOZ_PLAIN || method == FZ_FOZ_COMPRESSED));
}

bool fz_starts_like_archive(const char start[FZ_START_SIZE], size_t size)
{
    return size && (is_container(start, size) || is_zstd(start, size) || is_foz(start, size));
}

static fossilize_result scan_zstd(opening *state, fz_source *source)
{
    fz_store content = {.memory.host = &state->archive->host};
    fossilize_error fault;
    uint64_t offset = 0;
    const fossilize_result result = fz_zstd_unpack(&source->store, &content, &offset, &fault, state->error);
    fz_store_close(&source->store);
    source->store = content;
    FZ_TRY(result);
    if (fault.code != FOSSILIZE_OK && fz_store_size(&content) < FZ_CHECKSUM_OFFSET)
        return FZ_FAIL(state->error, FOSSILIZE_ERROR_DAMAGED, "byte %" PRIu64 ": %s", offset, fault.message);
    if (fz_store_size(&content) < FZ_JSON_OFFSET)
        return FZ_FAIL(state->error, FOSSILIZE_ERROR_NOT_AN_ARCHIVE,
                       "byte 0: its zstd frames hold no FOSSILIZE container");
    if (fault.code != FOSSILIZE_OK)
        FZ_TRY(fz_index_report(&state->archive->index, false, offset, fault.message, state->error));
    source->format = FZ_FORMAT_ZSTD; /* From here on, offsets are those of the content. */
    return fz_scan_container(&state->archive->index, state->error);
}

static fossilize_result scan_source(opening *state, const char *name, fz_store *store)
{
    FZ_TRY(fz_index_add_source(&state->archive->index, name, store, state->error));
    fz_source *source = fz_index_last_source(&state->archive->index);
    char start[FZ_START_SIZE] = {0};
    const size_t size = source->file_size < sizeof(start) ? (size_t)source->file_size : sizeof(start);
    if (size == 0)
        return FZ_FAIL(state->error, FOSSILIZE_ERROR_NOT_AN_ARCHIVE, "byte 0: the file is empty");
    FZ_TRY(fz_store_read(&source->store, 0, start, size, state->error));
    if (is_container(start, size))
        return fz_scan_container(&state->archive->index, state->error);
    if (is_zstd(start, size))
        return scan_zstd(state, source);
    if (!is_foz(start, size))
        return FZ_FAIL(
            state->error, FOSSILIZE_ERROR_NOT_AN_ARCHIVE,
            "byte 0: this is no archive: it does not start like a FOSSILIZE container, a .foz or a .zst");
    source->format = FZ_FORMAT_FOZ;
    state->has_foz = true;
    return fz_scan_foz(state->archive, &state->notes, state->error);
}

static fossilize_result scan_path(opening *state, const char *path)
{
    fz_store store = {0};
    FZ_TRY(fz_file_open(path, FZ_FILE_READ, &store.file, state->error));
    store.file_size = fz_file_get_status(store.file).size;
    FZ_TRY(scan_source(state, path, &store));
    fz_source *source = fz_index_last_source(&state->archive->index);
    if (state->archive->index.sources.count > MOST_OPEN_FILES && source->format != FZ_FORMAT_ZSTD) {
        fz_file_close(&source->store.file); /* A folder can hold more than a process may keep open. */
        source->store.reopen = source->name;
    }
    return FOSSILIZE_OK;
}

static fossilize_result scan_all(opening *state, const fossilize_archive_desc *desc)
{
    for (uint32_t i = 0; i < (desc->path_count ? desc->path_count : 1); i++) {
        const char *name = desc->path_count ? desc->paths[i] : "(memory)";
        if (!name)
            return FZ_FAIL(state->error, FOSSILIZE_ERROR_INVALID_ARGUMENT, "a path is NULL");
        fz_store borrowed = {.memory = {.bytes = (char *)desc->bytes, .size = desc->size}};
        const fossilize_result result =
            desc->path_count ? scan_path(state, name) : scan_source(state, name, &borrowed);
        if (result != FOSSILIZE_OK) {
            fz_prefix_error(state->error, "%s", name);
            return result;
        }
    }
    return state->has_foz ? fz_foz_apply_notes(state->archive, &state->notes, state->error) : FOSSILIZE_OK;
}

fossilize_result fossilize_archive_open(const fossilize_archive_desc *desc, fossilize_archive **out,
                                        fossilize_error *error)
{
    if (out)
        *out = NULL;
    if (!out || !desc || (desc->path_count ? !desc->paths || desc->bytes : !desc->bytes && desc->size))
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT,
                       "give a place for the archive, and either paths or bytes");
    FZ_TRY(fz_check_host(&desc->host, error));
    opening state = {.archive = fz_allocate(&desc->host, 1, sizeof(*state.archive)), .error = error};
    if (!state.archive)
        return FZ_OUT_OF_MEMORY(error);
    fz_archive_start(state.archive, &desc->host);
    state.archive->deflate = &fz_deflate_codec;
    const fossilize_result result = scan_all(&state, desc);
    fz_release(&desc->host, state.notes.items);
    if (result == FOSSILIZE_OK)
        *out = state.archive;
    else
        fossilize_archive_close(state.archive);
    return result;
}

fossilize_result fossilize_archive_open_file(const char *path, fossilize_archive **out,
                                             fossilize_error *error)
{
    return fossilize_archive_open(&(fossilize_archive_desc){.paths = &path, .path_count = 1}, out, error);
}

fossilize_result fossilize_archive_open_memory(const void *bytes, size_t size, fossilize_archive **out,
                                               fossilize_error *error)
{
    return fossilize_archive_open(&(fossilize_archive_desc){.bytes = bytes, .size = size}, out, error);
}
