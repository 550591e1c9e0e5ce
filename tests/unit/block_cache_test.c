/* The JSON reader must give the same result with and without a block cache, for any text. */
#include <stdio.h>

#include "random.h"
#include "random_capture.h"
#include "unit.h"
#include "json/read.h"
#include "json/write.h"

typedef struct fixture {
    fz_block_cache blocks;
    fz_arena arena;
} fixture;

static fossilize_result read_pipeline(fixture *test, fz_block_cache *blocks, fz_text text, fz_object *object,
                                      fossilize_error *error)
{
    fz_json_reader reader = {
        .cursor = fz_json_cursor_at(text.bytes, text.size, error), .arena = &test->arena, .blocks = blocks};
    *object = (fz_object){.type = FOSSILIZE_GRAPHICS_PIPELINE,
                          .schema = &fz_structs[FZ_STRUCT_GraphicsPipelineCreateInfo]};
    bool has_id;
    return fz_json_read_object(&reader, object, &has_id);
}

static bool modify_in_place(void *user, const fz_struct *type, void *value)
{
    (void)user;
    if (fz_struct_id_of(type) == FZ_STRUCT_SpecializationMapEntry)
        ((FzSpecializationMapEntry *)value)->constantID++;
    return true;
}

/* Reads three times: the cache first sees a block, then stores it, then returns it. True if the text is a
 * valid pipeline. */
static bool reads_the_same(fixture *test, fz_text text)
{
    fz_object expected, actual;
    fossilize_error expected_error = {0}, actual_error = {0};
    const fossilize_result result = read_pipeline(test, NULL, text, &expected, &expected_error);
    for (int i = 0; i < 3; i++) {
        assert_int_equal(read_pipeline(test, &test->blocks, text, &actual, &actual_error), result);
        assert_string_equal(actual_error.message, expected_error.message);
        if (result != FOSSILIZE_OK)
            continue;
        assert_same_struct(expected.schema, expected.info, actual.info);
        fz_visit(actual.schema, actual.info, modify_in_place, NULL); /* As resolving references does. */
    }
    fz_arena_deinit(&test->arena);
    return result == FOSSILIZE_OK;
}

static void random_pipelines_and_near_copies_read_the_same(void **state)
{
    (void)state;
    static fixture test;
    random_capture capture = {.state.seed = 3};
    random_capture_fill(&capture, 40, false);
    uint64_t seed = 1;
    size_t accepted = 0, refused = 0;
    fz_buffer text = {0};
    for (size_t i = 0; i < capture.objects[FOSSILIZE_GRAPHICS_PIPELINE].count; i++) {
        fz_buffer_clear(&text);
        fz_buffer_text(&text, "{\"hash\":\"0000000000000001\"");
        fz_json_write_members(&text, &capture.objects[FOSSILIZE_GRAPHICS_PIPELINE].items[i].canonical,
                              &(fz_json_style){0});
        fz_buffer_text(&text, "}");
        assert_true(reads_the_same(&test, (fz_text){text.bytes, text.size}));
        for (int j = 0; j < 30; j++) {
            char *changed = &text.bytes[random_below(&seed, (uint32_t)text.size)];
            const char before = *changed;
            *changed = (char)(before ^ 1 << random_below(&seed, 3));
            (*(reads_the_same(&test, (fz_text){text.bytes, text.size}) ? &accepted : &refused))++;
            *changed = before;
        }
        assert_false(reads_the_same(&test, (fz_text){text.bytes, random_below(&seed, (uint32_t)text.size)}));
    }
    assert_true(accepted > 100 && refused > 100);
    fz_buffer_deinit(&text);
    fz_arena_deinit(&test.blocks.arena);
    random_capture_destroy(&capture);
}

static void blocks_are_cached_on_second_use_and_memory_stays_bounded(void **state)
{
    (void)state;
    static fz_block_cache cache;
    const fz_struct *type = &fz_structs[FZ_STRUCT_PipelineTessellationStateCreateInfo];
    for (uint32_t i = 0; i < 50000; i++) {
        char text[64];
        const size_t size = (size_t)snprintf(text, sizeof(text), "{\"patchControlPoints\":%u}", (unsigned)i);
        const FzPipelineTessellationStateCreateInfo value = {.patchControlPoints = i};
        fz_json_cursor cursor = fz_json_cursor_at(text, size, NULL), after = cursor;
        after.at = after.end;
        assert_null(fz_block_cache_find(&cache, type, false, &cursor));
        fz_block_cache_offer(&cache, type, false, text, &after, &value);
        const FzPipelineTessellationStateCreateInfo *kept = fz_block_cache_find(&cache, type, false, &cursor);
        if (!kept) { /* All but those whose hash looks like an earlier one's. */
            fz_block_cache_offer(&cache, type, false, text, &after, &value);
            assert_null(fz_block_cache_find(&cache, type, true, &cursor));
            kept = fz_block_cache_find(&cache, type, false, &cursor);
        }
        assert_non_null(kept);
        assert_int_equal(kept->patchControlPoints, i);
        assert_ptr_equal(cursor.at, cursor.end);
        assert_true(cache.arena.total < 2 << 20);
    }
    fz_arena_deinit(&cache.arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_pipelines_and_near_copies_read_the_same),
        cmocka_unit_test(blocks_are_cached_on_second_use_and_memory_stays_bounded),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
