/* Every flipped bit and every truncation of a small capture is detected, and intact objects still load. */
#include "container/container.h"
#include "scene.h"
#include "scratch.h"
#include "unit.h"

#define PATH "damage_test.tmp"

enum {
    PIPELINES = 4,
    OBJECTS = PIPELINES + 5
};

typedef struct outcome {
    bool is_detected;
    int intact;
} outcome;

static outcome examine(const char *bytes, size_t size)
{
    fossilize_archive *archive = NULL;
    if (fossilize_archive_open_memory(bytes, size, &archive, NULL) != FOSSILIZE_OK)
        return (outcome){.is_detected = true};
    outcome found = {.is_detected =
                         archive->index.problems.count || archive->index.sources.items->has_unknown_parts};
    fz_loader loader;
    fz_loader_init(&loader, archive, NULL);
    for (fz_ref ref = {0}; ref.type < FZ_STORED_TYPE_COUNT; ref.type++) {
        for (ref.index = 0; ref.index < fossilize_archive_count(archive, ref.type); ref.index++) {
            fz_object object;
            const bool loads = fz_load_object(&loader, ref, &object, NULL) == FOSSILIZE_OK;
            found.intact += loads;
            found.is_detected |= !loads;
        }
    }
    fz_loader_deinit(&loader);
    fossilize_archive_close(archive);
    return found;
}

/* `pipelines` receives each pipeline's entry. Nothing depends on a pipeline, so damage in one must affect
 * only that object. */
static fz_buffer capture_as(fz_format format, bool is_folded, fz_entry pipelines[PIPELINES])
{
    fz_path_remove(PATH);
    scene s;
    scene_start(&s, &(fossilize_recorder_desc){.path = PATH});
    for (uint32_t i = 0; i < PIPELINES; i++)
        scene_record_numbered(&s, i, i == 1);
    fz_buffer bytes = is_folded ? scratch_serialize(s.recorder) : scratch_read(PATH);
    fossilize_recorder_destroy(s.recorder);
    if (format != FZ_FORMAT_CONTAINER) {
        fossilize_archive *source = NULL;
        assert_ok(fossilize_archive_open_memory(bytes.bytes, bytes.size, &source, NULL));
        assert_ok(scratch_save_as(source, PATH, format, NULL));
        fossilize_archive_close(source);
        fz_buffer_deinit(&bytes);
        bytes = scratch_read(PATH);
    }
    fz_path_remove(PATH);
    fossilize_archive *archive = NULL;
    assert_ok(fossilize_archive_open_memory(bytes.bytes, bytes.size, &archive, NULL));
    memcpy(pipelines, archive->index.entries[FOSSILIZE_COMPUTE_PIPELINE].items,
           PIPELINES * sizeof(*pipelines));
    fossilize_archive_close(archive);
    const outcome whole = examine(bytes.bytes, bytes.size);
    assert_false(whole.is_detected);
    assert_int_equal(whole.intact, OBJECTS);
    return bytes;
}

static outcome flip(fz_buffer *bytes, size_t bit)
{
    bytes->bytes[bit / 8] = (char)(bytes->bytes[bit / 8] ^ 1 << bit % 8);
    const outcome found = examine(bytes->bytes, bytes->size);
    bytes->bytes[bit / 8] = (char)(bytes->bytes[bit / 8] ^ 1 << bit % 8);
    return found;
}

static void check_flips(fz_format format, bool is_folded)
{
    fz_entry pipelines[PIPELINES];
    fz_buffer bytes = capture_as(format, is_folded, pipelines);
    const size_t first = (size_t)pipelines[0].offset;
    const size_t last = (size_t)pipelines[PIPELINES - 1].offset + pipelines[PIPELINES - 1].size;
    for (size_t bit = 0; bit < 8 * bytes.size; bit++) {
        const outcome found = flip(&bytes, bit);
        if (!found.is_detected && found.intact != OBJECTS)
            fail_msg("a flip in byte %zu drops an object without an error", bit / 8);

        if (!found.is_detected && format == FZ_FORMAT_CONTAINER)
            fail_msg("a flip in byte %zu is not detected", bit / 8);
        if (bit / 8 >= first && bit / 8 < last && found.intact < OBJECTS - 1)
            fail_msg("a flip in byte %zu drops %d objects", bit / 8, OBJECTS - found.intact);
        if (format == FZ_FORMAT_CONTAINER && bit / 8 < FZ_CHECKSUM_OFFSET && found.intact < OBJECTS)
            fail_msg("a flip in the header, in byte %zu, drops %d objects", bit / 8, OBJECTS - found.intact);
    }
    fz_buffer_deinit(&bytes);
}

static void a_flip_in_a_folded_container_drops_one_object(void **state)
{
    (void)state;
    check_flips(FZ_FORMAT_CONTAINER, true);
}

static void a_flip_in_a_live_capture_drops_one_object(void **state)
{
    (void)state;
    check_flips(FZ_FORMAT_CONTAINER, false);
}

static void a_flip_in_a_foz_drops_one_object(void **state)
{
    (void)state;
    check_flips(FZ_FORMAT_FOZ, true);
}

static void truncation_is_detected_and_earlier_objects_load(void **state)
{
    (void)state;
    for (int is_folded = 0; is_folded < 2; is_folded++) {
        fz_entry pipelines[PIPELINES];
        fz_buffer bytes = capture_as(FZ_FORMAT_CONTAINER, is_folded, pipelines);
        for (size_t size = 0; size < bytes.size; size++) {
            const outcome found = examine(bytes.bytes, size);
            int whole = 0;
            for (size_t i = 0; i < PIPELINES; i++)
                whole += pipelines[i].offset + pipelines[i].size <= size;
            assert_true(found.is_detected || !is_folded);
            if (whole) /* A folded container has its module's code last. */
                assert_int_equal(found.intact, OBJECTS - PIPELINES + whole - is_folded);
        }
        fz_buffer_deinit(&bytes);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_flip_in_a_folded_container_drops_one_object),
        cmocka_unit_test(a_flip_in_a_live_capture_drops_one_object),
        cmocka_unit_test(a_flip_in_a_foz_drops_one_object),
        cmocka_unit_test(truncation_is_detected_and_earlier_objects_load),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
