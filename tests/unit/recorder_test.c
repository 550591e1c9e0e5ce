/* The documented behaviour of record.h and replay.h. */
#include "archive/archive.h"
#include "scene.h"
#include "scratch.h"
#include "unit.h"

static void assert_refused(const scene *in, const void *info, fossilize_result code, const char *words)
{
    fossilize_error error = {0};
    assert_int_equal(fossilize_record(in->recorder, info, NULL, NULL, &error), code);
    assert_int_equal(error.code, code);
    assert_contains(error.message, words);
}

static void misuse_is_an_error_and_the_recorder_goes_on(void **state)
{
    (void)state;
    scene s;
    scene_start(&s, NULL);
    s.info.layout = 0x999;
    assert_refused(&s, &s.info, FOSSILIZE_ERROR_UNKNOWN_HANDLE, "pipeline layout with the handle 0x999");
    scene_reset(&s);
    s.info.subpass = 3;
    assert_refused(&s, &s.info, FOSSILIZE_ERROR_INVALID_ARGUMENT, "no subpass 3");
    scene_reset(&s);
    s.stages[1].pName = NULL;
    assert_refused(&s, &s.info, FOSSILIZE_ERROR_INVALID_ARGUMENT, "pName is NULL");
    scene_reset(&s);
    s.info.flags = FZ_PIPELINE_CREATE_DERIVATIVE_BIT;
    assert_refused(&s, &s.info, FOSSILIZE_ERROR_INVALID_ARGUMENT, "basePipelineIndex 0");
    scene_reset(&s);
    s.blend.pNext = &(fz_chained){.sType = 1999999000};
    assert_refused(&s, &s.info, FOSSILIZE_ERROR_UNSUPPORTED, "sType 1999999000");
    s.blend.pNext = &s.blend;
    assert_refused(&s, &s.info, FOSSILIZE_ERROR_LIMIT, "loops");
    assert_refused(&s, &s.viewport, FOSSILIZE_ERROR_INVALID_ARGUMENT, "sType 22");
    assert_refused(&s, NULL, FOSSILIZE_ERROR_INVALID_ARGUMENT, "NULL");
    assert_int_equal(fossilize_record_sampler(s.recorder, (void *)&s.compute, NULL, NULL, NULL),
                     FOSSILIZE_ERROR_INVALID_ARGUMENT);
    assert_int_equal(fossilize_recorder_count(s.recorder, FOSSILIZE_GRAPHICS_PIPELINE), 0);

    scene_reset(&s);
    fossilize_entry entry = scene_record(&s, &s.info, 0);
    assert_true(entry.is_new);
    entry.index = 5;
    assert_int_equal(fossilize_record_handle(s.recorder, entry, 1, NULL), FOSSILIZE_ERROR_INVALID_ARGUMENT);
    assert_int_equal(fossilize_record_handle(s.recorder, (fossilize_entry){0}, 1, NULL),
                     FOSSILIZE_ERROR_INVALID_ARGUMENT);
    fossilize_recorder_destroy(s.recorder);
}

static void entries_are_merged_only_when_id_and_hash_match(void **state)
{
    (void)state;
    scene s;
    scene_start(&s, NULL);
    uint64_t id = 0;
    assert_ok(fossilize_compute_id(s.recorder, &s.info, &id, NULL));
    assert_int_equal(fossilize_recorder_count(s.recorder, FOSSILIZE_GRAPHICS_PIPELINE), 0);
    const fossilize_label labels[] = {
        {.hash = 0}, {.hash = UINT64_MAX}, {.name = "a", .no_hash = true}, {.hash = 0}};
    const uint64_t hashes[] = {0, UINT64_MAX, id, 0};
    for (uint32_t i = 0; i < 4; i++) {
        fossilize_entry entry;
        assert_ok(fossilize_record(s.recorder, &s.info, &labels[i], &entry, NULL));
        assert_int_equal(entry.id, id);
        assert_int_equal(entry.hash, hashes[i]);
        assert_int_equal(entry.index, i % 3);
        assert_int_equal(entry.is_new, i < 3);
    }
    fossilize_recorder_destroy(s.recorder);
}

static void handles_are_counted_and_belong_to_one_device(void **state)
{
    (void)state;
    scene s;
    scene_start(&s, NULL);
    fossilize_entry entry = scene_record(&s, &scene_code, SCENE_MODULE);
    assert_ok(fossilize_forget_handle(s.recorder, FOSSILIZE_SHADER_MODULE, SCENE_MODULE, NULL));
    assert_ok(fossilize_lookup_handle(s.recorder, FOSSILIZE_SHADER_MODULE, SCENE_MODULE, &entry, NULL));
    assert_int_equal(fossilize_lookup_handle(s.recorder, FOSSILIZE_SAMPLER, SCENE_MODULE, &entry, NULL),
                     FOSSILIZE_ERROR_UNKNOWN_HANDLE);

    scene other = s;
    assert_ok(fossilize_recorder_share(s.recorder, &other.recorder, NULL));
    assert_refused(&other, &s.compute, FOSSILIZE_ERROR_UNKNOWN_HANDLE, "unknown");
    assert_false(scene_record(&other, &scene_code, 0).is_new);
    fossilize_recorder_destroy(other.recorder);

    /* The driver reuses the handle for a module that cannot be recorded. */
    assert_int_not_equal(fossilize_record(s.recorder, &(FzShaderModuleCreateInfo){.sType = scene_code.sType},
                                          NULL, &entry, NULL),
                         FOSSILIZE_OK);
    assert_int_not_equal(fossilize_record_handle(s.recorder, entry, SCENE_MODULE, NULL), FOSSILIZE_OK);
    assert_refused(&s, &s.compute, FOSSILIZE_ERROR_UNKNOWN_HANDLE, "could not be recorded");
    fossilize_recorder_destroy(s.recorder);
}

typedef struct queue {
    const fossilize_replay_object *waiting[16];
    size_t waiting_count, created, skipped;
    fossilize_type refused;
    uint64_t conversion;
} queue;

static bool enqueue(void *user, const fossilize_replay_object *object)
{
    queue *work = user;
    const FzSamplerYcbcrConversionInfo *use =
        fz_chain_find(object->create_info, FZ_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_INFO);
    if (use) {
        work->conversion = use->conversion;
        assert_null(use->pNext);
    }
    if (object->type == FOSSILIZE_YCBCR_CONVERSION)
        assert_non_null(fz_chain_find(
            object->create_info, FZ_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_YCBCR_DEGAMMA_CREATE_INFO_QCOM));
    if (object->type == FOSSILIZE_GRAPHICS_PIPELINE) {
        const FzGraphicsPipelineCreateInfo *info = object->create_info;
        assert_int_equal(info->layout, 100 + FOSSILIZE_PIPELINE_LAYOUT);
        assert_int_equal(info->basePipelineHandle, object->index ? 100 + FOSSILIZE_GRAPHICS_PIPELINE : 0);
    }
    work->waiting[work->waiting_count++] = object;
    return true;
}

static void drain(void *user)
{
    queue *work = user;
    for (; work->waiting_count; work->created++) {
        const fossilize_replay_object *object = work->waiting[--work->waiting_count];
        object->handles[0] = object->type == work->refused ? 0 : 100 + object->type;
    }
}

static void count_skipped(void *user, const fossilize_replay_object *object, const fossilize_error *reason)
{
    assert_int_equal(object->type, FOSSILIZE_GRAPHICS_PIPELINE);
    assert_non_null(strstr(reason->message, "has no handle"));
    ((queue *)user)->skipped++;
}

static void replay(fossilize_replayer_desc desc)
{
    fossilize_replayer *replayer = NULL;
    assert_ok(fossilize_replayer_create(&desc, &replayer, NULL));
    assert_ok(fossilize_replayer_run(replayer, NULL));
    fossilize_replayer_destroy(replayer);
}

static void queued_work_is_waited_for(void **state)
{
    (void)state;
    scene s;
    scene_start(&s, NULL);
    const fz_chained *degamma = (void *)&(FzSamplerYcbcrConversionYcbcrDegammaCreateInfoQCOM){
        .sType = FZ_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_YCBCR_DEGAMMA_CREATE_INFO_QCOM};
    scene_record(&s,
                 &(FzSamplerYcbcrConversionCreateInfo){FZ_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_CREATE_INFO,
                                                       degamma, .format = 9},
                 5);
    const FzSamplerYcbcrConversionInfo use = {FZ_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_INFO, NULL, 5};
    scene_record(&s, &(FzSamplerCreateInfo){FZ_STRUCTURE_TYPE_SAMPLER_CREATE_INFO, .pNext = &use}, 0);
    const fossilize_entry base = scene_record(&s, &s.info, 0);
    s.info.flags = FZ_PIPELINE_CREATE_DERIVATIVE_BIT;
    assert_ok(fossilize_record_with(
        s.recorder, &(fossilize_record_desc){.create_info = &s.info, .base = &base}, NULL, NULL));
    fz_buffer bytes = scratch_serialize(s.recorder);
    fossilize_recorder_destroy(s.recorder);
    assert_non_null(strstr(bytes.bytes + 40, "\"basePipelineHandle\":1,\"basePipelineIndex\":4294967295"));

    fossilize_archive *archive = NULL;
    assert_ok(fossilize_archive_open_memory(bytes.bytes, bytes.size, &archive, NULL));
    queue work = {.refused = FOSSILIZE_TYPE_COUNT};
    const fossilize_replayer_desc desc = {
        .archive = archive, .object = enqueue, .wait = drain, .skipped = count_skipped, .user = &work};
    replay(desc);
    assert_int_equal(work.created, 9);
    assert_int_equal(work.conversion, 100 + FOSSILIZE_YCBCR_CONVERSION);
    work = (queue){.refused = FOSSILIZE_RENDER_PASS};
    replay(desc);
    assert_int_equal(work.skipped, 2);
    replay((fossilize_replayer_desc){.archive = archive});
    fossilize_archive_close(archive);
    fz_buffer_deinit(&bytes);
}

static int version_of(const scene *in)
{
    fz_buffer bytes = scratch_serialize(in->recorder);
    const int version = strstr(bytes.bytes + 40, "\"version\":")[10] - '0';
    fz_buffer_deinit(&bytes);
    return version;
}

static void version_2_is_for_what_the_2018_tools_would_get_wrong(void **state)
{
    (void)state;
    for (int kind = 0; kind < 4; kind++) {
        scene s;
        scene_start(&s, NULL);
        scene_record(&s, &s.info, 1);
        s.rasterization.cullMode = 1;
        scene_record(&s, &s.info, 2);
        assert_int_equal(version_of(&s), 1);
        s.info.renderPass = kind == 0 ? 0 : SCENE_PASS;
        s.info.flags = kind == 1 ? FZ_PIPELINE_CREATE_LIBRARY_BIT_KHR : FZ_PIPELINE_CREATE_DERIVATIVE_BIT;
        s.info.basePipelineHandle = kind == 2 ? 2 : 1; /* There is one module. */
        scene_record(&s, &s.info, 0);
        assert_int_equal(version_of(&s), kind == 3 ? 1 : 2);
        fossilize_recorder_destroy(s.recorder);
    }
}

static void a_sampler_is_stored_only_once_a_layout_uses_it(void **state)
{
    (void)state;
    scene s;
    scene_start(&s, &(fossilize_recorder_desc){.only_used_samplers = true});
    for (int i = 0; i < 100; i++) {
        const fossilize_entry entry = scene_record(
            &s, &(FzSamplerCreateInfo){FZ_STRUCTURE_TYPE_SAMPLER_CREATE_INFO, .minLod = (float)i}, 7);
        assert_int_equal(entry.index, FOSSILIZE_NO_INDEX);
        assert_ok(fossilize_forget_handle(s.recorder, FOSSILIZE_SAMPLER, 7, NULL));
    }
    assert_int_equal(fossilize_recorder_count(s.recorder, FOSSILIZE_SAMPLER), 1);
    fossilize_recorder_destroy(s.recorder);
}

static void a_baseline_leaves_only_misses_and_what_they_need(void **state)
{
    (void)state;
    scene s;
    scene_start(&s, NULL);
    scene_record(&s, &s.info, 0);
    fz_buffer shipped = scratch_serialize(s.recorder);
    fossilize_recorder_destroy(s.recorder);
    fossilize_archive *baseline = NULL;
    assert_ok(fossilize_archive_open_memory(shipped.bytes, shipped.size, &baseline, NULL));

    scene_start(&s, &(fossilize_recorder_desc){.baseline = baseline});
    assert_true(scene_record(&s, &s.info, 0).in_baseline);
    assert_int_equal(fossilize_recorder_count(s.recorder, FOSSILIZE_SHADER_MODULE), 0);
    assert_false(scene_record(&s, &s.compute, 0).in_baseline);
    const uint32_t expected[FZ_STORED_TYPE_COUNT] = {1, 1, 1, 1, 0, 1, 0, 0, 0};
    for (fossilize_type type = FOSSILIZE_SAMPLER; type < FZ_STORED_TYPE_COUNT; type++)
        assert_int_equal(fossilize_recorder_count(s.recorder, type), expected[type]);
    fossilize_recorder_destroy(s.recorder);
    fossilize_archive_close(baseline);
    fz_buffer_deinit(&shipped);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(misuse_is_an_error_and_the_recorder_goes_on),
        cmocka_unit_test(entries_are_merged_only_when_id_and_hash_match),
        cmocka_unit_test(handles_are_counted_and_belong_to_one_device),
        cmocka_unit_test(queued_work_is_waited_for),
        cmocka_unit_test(version_2_is_for_what_the_2018_tools_would_get_wrong),
        cmocka_unit_test(a_sampler_is_stored_only_once_a_layout_uses_it),
        cmocka_unit_test(a_baseline_leaves_only_misses_and_what_they_need),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
