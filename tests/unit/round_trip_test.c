/* Seeded property tests over every struct in the tables. */
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>

#include "archive/archive.h"
#include "encoding/number.h"
#include "object/normalize.h"
#include "object/pipeline.h"
#include "random.h"
#include "random_capture.h"
#include "unit.h"
#include "json/read.h"
#include "json/write.h"

enum {
    SEEDS = 12,
    OBJECTS_OF_A_TYPE = 30,
    CONVERSION_HANDLE = 77
};

typedef struct replay_check {
    random_capture *capture;
    uint32_t counted[FOSSILIZE_TYPE_COUNT], replayed[FOSSILIZE_TYPE_COUNT];
    bool seen[FZ_STRUCT_COUNT];
} replay_check;

static bool mark_seen(void *seen, const fz_struct *type, void *value)
{
    (void)value;
    ((bool *)seen)[fz_struct_id_of(type)] = true;
    return true;
}

static bool find_conversion(void *found, const fz_struct *type, void *value)
{
    *(bool *)found |= fz_struct_id_of(type) == FZ_STRUCT_SamplerYcbcrConversionCreateInfo;
    (void)value;
    return true;
}

static void count(void *user, fossilize_type type, uint32_t total)
{
    ((replay_check *)user)->counted[type] = total;
}

static void check_shader(const recorded *expected, const FzShaderCreateInfoEXT *actual)
{
    const FzShaderCreateInfoEXT *given = expected->given;
    assert_int_equal(actual->codeSize, given->codeSize);
    assert_memory_equal(actual->pCode, given->pCode, given->codeSize);
    assert_same_struct(&fz_structs[FZ_STRUCT_ShaderCreateInfoEXT],
                       ((FzShaderSet *)expected->canonical.info)->pShaders, actual);
}

/* Each handle is the index plus one, so a replayed create-info must equal the canonical one. */
static bool check_object(void *user, const fossilize_replay_object *object)
{
    replay_check *check = user;
    object->handles[0] = object->type == FOSSILIZE_YCBCR_CONVERSION ? CONVERSION_HANDLE : object->index + 1;
    check->replayed[object->type]++;
    if (object->index >= check->capture->objects[object->type].count)
        return true; /* A conversion, or a shader object's code. */
    const recorded *expected = &check->capture->objects[object->type].items[object->index];
    assert_int_equal(object->hash, expected->entry.hash);
    assert_int_equal(object->id, expected->entry.id);
    assert_string_equal(object->name, expected->canonical.name);

    bool has_conversion = false; /* Replay swaps it for a handle, as recorder_test.c checks. */
    fz_visit(expected->canonical.schema, expected->canonical.info, find_conversion, &has_conversion);
    if (!has_conversion && object->type == FOSSILIZE_SHADER_OBJECT)
        check_shader(expected, object->create_info);
    else if (!has_conversion)
        assert_same_struct(expected->canonical.schema, expected->canonical.info, object->create_info);
    return true;
}

static void check_loaded(replay_check *check, fossilize_archive *archive)
{
    fz_loader loader;
    fz_loader_init(&loader, archive, NULL);
    for (fz_ref ref = {0}; ref.type < FZ_STORED_TYPE_COUNT; ref.type++) {
        for (ref.index = 0; ref.index < check->capture->objects[ref.type].count; ref.index++) {
            const fz_object *expected = &check->capture->objects[ref.type].items[ref.index].canonical;
            fz_object object;
            fossilize_error error;
            if (fz_load_object(&loader, ref, &object, &error) != FOSSILIZE_OK)
                fail_msg("%s", error.message);
            if (ref.type == FOSSILIZE_SHADER_OBJECT)
                ((FzShaderSet *)expected->info)->pModules = ((FzShaderSet *)object.info)->pModules;
            assert_same_struct(expected->schema, expected->info, object.info);
            fz_visit(object.schema, object.info, mark_seen, check->seen);
        }
    }
    fz_loader_deinit(&loader);
}

static void round_trip(uint64_t seed, replay_check *check)
{
    random_capture capture = {.state.seed = seed};
    random_capture_fill(&capture, OBJECTS_OF_A_TYPE, true);
    check->capture = &capture;
    memset(check->replayed, 0, sizeof(check->replayed));
    void *bytes = NULL;
    size_t size = 0;
    fossilize_archive *archive = NULL;
    fossilize_replayer *replayer = NULL;
    assert_ok(fossilize_recorder_serialize(capture.recorder, &bytes, &size, NULL));
    assert_ok(fossilize_archive_open_memory(bytes, size, &archive, NULL));
    check_loaded(check, archive);
    const fossilize_replayer_desc desc = {
        .archive = archive, .count = count, .object = check_object, .user = check};
    assert_ok(fossilize_replayer_create(&desc, &replayer, NULL));
    assert_ok(fossilize_replayer_run(replayer, NULL));
    for (size_t type = 0; type < FZ_STORED_TYPE_COUNT; type++) {
        assert_true(check->counted[type] >= OBJECTS_OF_A_TYPE);
        assert_int_equal(check->replayed[type], check->counted[type]);
    }
    fossilize_replayer_destroy(replayer);
    fossilize_archive_close(archive);
    fossilize_recorder_free(capture.recorder, bytes);
    random_capture_destroy(&capture);
    check->capture = NULL;
}

static void every_struct_comes_back_equal(void **state)
{
    (void)state;
    replay_check check = {
        .seen = {[FZ_STRUCT_Environment] = true, [FZ_STRUCT_DescriptorMappingSourceDataEXT] = true}};
    for (uint64_t seed = 0; seed < SEEDS; seed++)
        round_trip(seed, &check);
    for (size_t i = 0; i < FZ_STRUCT_COUNT; i++) {
        if (!check.seen[i] && !fz_structs[i].dropped)
            fail_msg("no %s came back", fz_structs[i].name);
    }
}

static void a_decimal_comma_changes_nothing(void **state)
{
    (void)state;
    if (!setlocale(LC_ALL, "de_DE.UTF-8") && !setlocale(LC_ALL, "de-DE")) {
        print_message("SKIPPED: no German locale is installed\n");
        skip();
    }
    char text[8];
    snprintf(text, sizeof(text), "%.1f", 1.5);
    assert_string_equal(text, "1,5");
    round_trip(SEEDS, &(replay_check){0});
    setlocale(LC_ALL, "C");
}

/* The properties above start from the canonical form. This one compares that form with the input: where no
 * rule applies, normalising must change nothing. */
static bool has_no_rule(const fz_struct *type)
{
    return fz_struct_id_of(type) != FZ_STRUCT_PipelineCreateFlags2CreateInfo &&
           fz_struct_id_of(type) != FZ_STRUCT_ShaderDescriptorSetAndBindingMappingInfoEXT;
}

static void normalising_keeps_what_is_live(void **state)
{
    (void)state;
    random_capture capture = {.state = {.seed = 5, .may_chain = has_no_rule}};
    random_capture_fill(&capture, OBJECTS_OF_A_TYPE, false);
    for (size_t i = 0; i < OBJECTS_OF_A_TYPE; i++) {
        const recorded *layout = &capture.objects[FOSSILIZE_PIPELINE_LAYOUT].items[i];
        assert_same_struct(layout->canonical.schema, layout->given, layout->canonical.info);
        const recorded *pass = &capture.objects[FOSSILIZE_RENDER_PASS].items[i & ~(size_t)1];
        assert_same_struct(pass->canonical.schema, pass->given, pass->canonical.info);
        const recorded *pipeline = &capture.objects[FOSSILIZE_GRAPHICS_PIPELINE].items[i];
        const FzGraphicsPipelineCreateInfo *given = pipeline->given;
        const FzGraphicsPipelineCreateInfo *kept = pipeline->canonical.info;
        if (fz_graphics_subsets(given) & FZ_PRE_RASTERIZATION && given->pRasterizationState)
            assert_same_struct(&fz_structs[FZ_STRUCT_PipelineRasterizationStateCreateInfo],
                               given->pRasterizationState, kept->pRasterizationState);
        const FzComputePipelineCreateInfo *compute =
            capture.objects[FOSSILIZE_COMPUTE_PIPELINE].items[i].given;
        const FzComputePipelineCreateInfo *kept_compute =
            capture.objects[FOSSILIZE_COMPUTE_PIPELINE].items[i].canonical.info;
        assert_same_struct(&fz_structs[FZ_STRUCT_PipelineShaderStageCreateInfo], &compute->stage,
                           &kept_compute->stage);
    }
    random_capture_destroy(&capture);
}

typedef struct mutation {
    fz_object *object;
    uint64_t id;
    fz_buffer scratch;
    size_t count;
} mutation;

static uint64_t id_from_index(void *user, fz_ref target)
{
    (void)user;
    return target.index;
}

static uint64_t current_id(mutation *change)
{
    assert_true(fz_compute_id(change->object, id_from_index, NULL, &change->scratch));
    return change->object->id;
}

static void expect_other_id(mutation *change, const fz_struct *type, const fz_member *member)
{
    if (current_id(change) == change->id)
        fail_msg("%s::%s does not change the id", type->name, member->name);
    change->count++;
}

static bool change_each_member(void *user, const fz_struct *type, void *value)
{
    for (size_t i = 0; i < type->member_count; i++) {
        const void *owner = value;
        const fz_member *member = fz_live_member(type, &type->members[i], &owner);
        uint8_t *elements = fz_member_elements(member, owner);
        const bool selects = i + 1 < type->member_count && type->members[i + 1].kind == FZ_KIND_UNION;
        if (!elements || member->kind == FZ_KIND_STRUCT || selects)
            continue;
        if (member->flags & FZ_MEMBER_COUNT) { /* Only a smaller count is safe to follow. */
            const uint64_t count = fz_get_value(elements, member->size);
            fz_put_value(elements, member->size, 0);
            if (count)
                expect_other_id(user, type, member);
            fz_put_value(elements, member->size, count);
            continue;
        }
        const bool is_text = member->kind == FZ_KIND_STRING;
        const size_t size = fz_member_length(type, member, owner) * member->size;
        uint8_t *last =
            is_text ? *(uint8_t **)elements : elements + size - (member->kind == FZ_KIND_HANDLE ? 8 : 1);
        *last ^= 0x40;
        expect_other_id(user, type, member);
        *last ^= 0x40;
    }
    return true;
}

static void changing_any_live_member_changes_the_id(void **state)
{
    (void)state;
    random_capture capture = {.state.seed = 3};
    random_capture_fill(&capture, OBJECTS_OF_A_TYPE, true);
    mutation change = {0};
    for (size_t type = 0; type < FZ_STORED_TYPE_COUNT; type++) {
        for (size_t i = 0; i < capture.objects[type].count; i++) {
            change.object = &capture.objects[type].items[i].canonical;
            change.id = current_id(&change);
            fz_visit(change.object->schema, change.object->info, change_each_member, &change);
            assert_int_equal(current_id(&change), change.id);
        }
    }
    assert_true(change.count > 10000);
    fz_buffer_deinit(&change.scratch);
    random_capture_destroy(&capture);
}

static void readable_json_reads_back(void **state)
{
    (void)state;
    random_capture capture = {.state.seed = 4};
    random_capture_fill(&capture, OBJECTS_OF_A_TYPE, true);
    fz_buffer text = {0};
    for (size_t type = 0; type < FZ_STORED_TYPE_COUNT; type++) {
        for (size_t i = 0; type != FOSSILIZE_SHADER_MODULE && i < capture.objects[type].count; i++) {
            const fz_object *written = &capture.objects[type].items[i].canonical;
            fz_buffer_clear(&text);
            fz_buffer_text(&text, "{\"hash\": 1");
            fz_json_write_members(&text, written, &(fz_json_style){.readable = true});
            fz_buffer_text(&text, "}");
            fossilize_error error;
            fz_json_reader reader = {fz_json_cursor_at(text.bytes, text.size, &error), &capture.state.arena,
                                     .strict = true};
            fz_object read = {.type = written->type, .schema = fz_schema_of_type(written->type)};
            if (fz_json_read_object(&reader, &read, &(bool){false}) != FOSSILIZE_OK)
                fail_msg("%s", error.message);
            assert_same_struct(written->schema, written->info, read.info);
        }
    }
    fz_buffer_deinit(&text);
    random_capture_destroy(&capture);
}

static void floats_are_exact_for_any_reader(void **state)
{
    (void)state;
    uint64_t seed = 6;
    for (int i = 0; i < 200000; i++) {
        const uint32_t bits = i < 255 ? (uint32_t)i << 23 : (uint32_t)random_bits(&seed);
        float values[3];
        memcpy(values, &bits, sizeof(bits));
        if ((bits >> 23 & 0xff) == 0xff)
            continue;
        char text[FZ_NUMBER_SIZE + 1];
        *fz_format_float(text, values[0]) = '\0';
        assert_non_null(strpbrk(text, ".e"));
        fz_json_cursor cursor = fz_json_cursor_at(text, strlen(text), NULL);
        assert_true(fz_json_float(&cursor, &values[1]));
        values[2] = (float)strtod(text, NULL);
        assert_memory_equal(values, values + 1, 2 * sizeof(float));
    }
    char text[FZ_NUMBER_SIZE + 1];
    *fz_format_float(text, 0.1f) = '\0';
    assert_string_equal(text, "0.1");
}

static void only_hex_digits_make_a_hash(void **state)
{
    (void)state;
    for (size_t size = 1; size <= 16; size++) {
        for (int letter = 1; letter < 256 * (int)size; letter++) {
            char text[17] = "9aF0123456789bCd";
            text[size] = '\0';
            text[letter / 256] = (char)letter;
            uint64_t value = 0;
            const bool is_hex = strspn(text, "0123456789abcdefABCDEF") == size;
            assert_int_equal(fz_parse_hex((fz_text){text, size}, &value), is_hex);
            assert_true(!is_hex || value == strtoull(text, NULL, 16));
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_struct_comes_back_equal),
        cmocka_unit_test(a_decimal_comma_changes_nothing),
        cmocka_unit_test(normalising_keeps_what_is_live),
        cmocka_unit_test(changing_any_live_member_changes_the_id),
        cmocka_unit_test(readable_json_reads_back),
        cmocka_unit_test(floats_are_exact_for_any_reader),
        cmocka_unit_test(only_hex_digits_make_a_hash),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
