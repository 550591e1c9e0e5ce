#include "fuzz.h"

#include "container/container.h"
#include "device/check.h"
#include "format/writer.h"
#include "json/write.h"

bool fuzz_next_piece(fuzz_bytes *rest, fuzz_bytes *piece)
{
    static const char separator[] = "\n--\n";
    const size_t separator_size = sizeof separator - 1;
    *piece = *rest;
    for (size_t i = 0; i + separator_size <= rest->size; i++) {
        if (rest->data[i] == '\n' && memcmp(rest->data + i, separator, separator_size) == 0) {
            piece->size = i;
            *rest = (fuzz_bytes){rest->data + i + separator_size, rest->size - i - separator_size};
            return true;
        }
    }
    rest->size = 0;
    return piece->size > 0;
}

void fuzz_frame_container(fz_buffer *out, fuzz_bytes json, fuzz_bytes code)
{
    const uint64_t sizes[] = {FZ_JSON_OFFSET + json.size + FZ_CODE_HEADER_SIZE + code.size, json.size,
                              code.size};
    fz_buffer_text(out, FZ_CONTAINER_MAGIC);
    fz_buffer_append(out, &sizes[0], sizeof sizes[0]);
    fz_buffer_text(out, FZ_JSON_TAG);
    fz_buffer_append(out, &sizes[1], sizeof sizes[1]);
    fz_buffer_append(out, json.data, json.size);
    fz_buffer_text(out, FZ_CODE_TAG);
    fz_buffer_append(out, &sizes[2], sizeof sizes[2]);
    fz_buffer_append(out, code.data, code.size);
}

static void exercise_object(fz_loader *loader, fz_writer *writer, fz_ref ref)
{
    fz_object object;
    fossilize_error error;
    fz_arena_reset(&loader->arena);
    if (fz_load_object(loader, ref, &object, &error) != FOSSILIZE_OK)
        return;
    fz_buffer text = {0};
    fz_json_write_members(&text, &object, &(fz_json_style){.readable = true});
    fz_buffer_deinit(&text);
    fz_requirements requirements = {0};
    if (!fz_lacks_code(&object))
        fz_add_requirements(&requirements, &object, &loader->arena, &error);
    fz_foz_can_hold(&object, &error);

    uint32_t index;
    if (fz_writer_copy(writer, ref, &index, &error) == FOSSILIZE_OK)
        FUZZ_REQUIRE(fz_index_entry(fz_writer_index(writer), (fz_ref){ref.type, index})->id == object.id);
}

void fuzz_archive(const void *bytes, size_t size)
{
    fossilize_archive *archive;
    fossilize_error error;
    if (fossilize_archive_open_memory(bytes, size, &archive, &error) != FOSSILIZE_OK)
        return;
    fz_writer *writer;
    FUZZ_REQUIRE(fz_writer_create(NULL, &writer, &error) == FOSSILIZE_OK);
    FUZZ_REQUIRE(fz_writer_set_source(writer, archive, NULL, NULL, &error) == FOSSILIZE_OK);
    fz_loader loader;
    fz_loader_init(&loader, archive, NULL);
    loader.allows_missing_code = true;
    fz_writer_set_code_policy(writer, FZ_CODE_OPTIONAL);
    for (fossilize_type type = 0; type < FZ_STORED_TYPE_COUNT; type++)
        for (uint32_t i = 0; i < archive->index.entries[type].count; i++)
            exercise_object(&loader, writer, (fz_ref){type, i});
    fz_loader_deinit(&loader);
    fz_writer_destroy(writer);
    fossilize_archive_close(archive);
}

void fuzz_built_archive(fz_buffer *archive)
{
    /* Without the buffer's slack, so that the sanitizer sees a read past the end. */
    void *exact = malloc(archive->size);
    FUZZ_REQUIRE(exact && !archive->failed);
    fuzz_archive(memcpy(exact, archive->bytes, archive->size), archive->size);
    free(exact);
    fz_buffer_deinit(archive);
}
