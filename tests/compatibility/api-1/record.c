#include "program.h"

#define SAMPLER_ID UINT64_C(0x7e30086093239d12)

static void content_is_stored_once_under_each_hash(void)
{
    fossilize_recorder *recorder = NULL;
    OK(fossilize_recorder_create(NULL, &recorder, NULL));
    CHECK(!fossilize_recorder_path(recorder));
    uint64_t id = 0;
    OK(fossilize_compute_id(recorder, &sampler_info, &id, &error));
    CHECK(id == SAMPLER_ID && fossilize_recorder_count(recorder, FOSSILIZE_SAMPLER) == 0);

    fossilize_entry entry;
    OK(fossilize_record(recorder, &sampler_info, NULL, &entry, &error));
    CHECK(entry.type == FOSSILIZE_SAMPLER && entry.index == 0 && entry.id == id && entry.hash == id);
    CHECK(entry.is_new && !entry.in_baseline);
    const fossilize_label only_a_name = {.name = "linear", .no_hash = true};
    OK(fossilize_record(recorder, &sampler_info, &only_a_name, &entry, &error));
    CHECK(entry.index == 0 && entry.hash == id && !entry.is_new);
    OK(fossilize_record(recorder, &sampler_info, &(fossilize_label){.hash = 0}, &entry, &error));
    CHECK(entry.index == 1 && entry.hash == 0 && entry.id == id && entry.is_new);
    fossilize_recorder_destroy(recorder);
    fossilize_recorder_destroy(NULL);
}

static void options_store_less(void)
{
    fossilize_entry entry;
    fossilize_recorder *recorder = recorder_for((fossilize_recorder_desc){.match_by_id = true});
    record_scene(recorder);
    OK(fossilize_record(recorder, &sampler_info, &(fossilize_label){.hash = 99}, &entry, &error));
    CHECK(!entry.is_new && fossilize_recorder_count(recorder, FOSSILIZE_SAMPLER) == 1);
    fossilize_recorder_destroy(recorder);

    recorder = recorder_for((fossilize_recorder_desc){.only_used_samplers = true});
    OK(fossilize_record(recorder, &sampler_info, NULL, &entry, &error));
    CHECK(entry.index == FOSSILIZE_NO_INDEX && fossilize_recorder_count(recorder, FOSSILIZE_SAMPLER) == 0);
    record_scene(recorder);
    CHECK(fossilize_recorder_count(recorder, FOSSILIZE_SAMPLER) == 1);
    fossilize_recorder_destroy(recorder);
}

static void handles_belong_to_one_device(void)
{
    fossilize_recorder *first = recorder_for((fossilize_recorder_desc){0});
    fossilize_recorder *second = NULL;
    OK(fossilize_recorder_share(first, &second, &error));
    record_scene(first);

    fossilize_entry entry;
    OK(fossilize_lookup_handle(first, FOSSILIZE_GRAPHICS_PIPELINE, COMPUTE, &entry, &error));
    CHECK(entry.type == FOSSILIZE_COMPUTE_PIPELINE && entry.hash == COMPUTE);
    FAILS(fossilize_lookup_handle(second, entry.type, COMPUTE, &entry, &error),
          FOSSILIZE_ERROR_UNKNOWN_HANDLE);
    OK(fossilize_forget_handle(first, FOSSILIZE_COMPUTE_PIPELINE, COMPUTE, &error));
    OK(fossilize_forget_handle(first, FOSSILIZE_COMPUTE_PIPELINE, 0, &error));
    FAILS(fossilize_forget_handle(first, FOSSILIZE_COMPUTE_PIPELINE, COMPUTE, &error),
          FOSSILIZE_ERROR_UNKNOWN_HANDLE);

    fossilize_recorder_destroy(first);
    CHECK(fossilize_recorder_count(second, FOSSILIZE_SHADER_MODULE) == 3);
    fossilize_recorder_destroy(second);
}

static void misuse_is_an_error_and_leaves_the_recorder_usable(void)
{
    fossilize_recorder *recorder = recorder_for((fossilize_recorder_desc){0});
    fossilize_entry entry;
    const VkComputePipelineCreateInfo too_early = compute_info(COMPUTE_MODULE, LAYOUT);
    FAILS(fossilize_record(recorder, &too_early, NULL, &entry, &error), FOSSILIZE_ERROR_UNKNOWN_HANDLE);
    CHECK(entry.index == FOSSILIZE_NO_INDEX && error.structure_type == 0);
    FAILS(fossilize_record_handle(recorder, entry, 99, &error), FOSSILIZE_ERROR_INVALID_ARGUMENT);
    FAILS(fossilize_record_sampler(recorder, (const void *)&compute_code, NULL, NULL, &error),
          FOSSILIZE_ERROR_INVALID_ARGUMENT);

    const VkBaseInStructure unknown = {.sType = VK_STRUCTURE_TYPE_MAX_ENUM - 1};
    VkSamplerCreateInfo sampler = sampler_info;
    sampler.pNext = &unknown;
    FAILS(fossilize_record(recorder, &sampler, NULL, NULL, &error), FOSSILIZE_ERROR_UNSUPPORTED);
    CHECK(error.structure_type == (uint32_t)unknown.sType);

    record_scene(recorder);
    CHECK(error.code == FOSSILIZE_ERROR_UNSUPPORTED); /* Success leaves it alone. */
    fossilize_recorder_destroy(recorder);
}

static void a_base_and_a_module_may_be_named_without_a_handle(void)
{
    fossilize_recorder *recorder = recorder_for((fossilize_recorder_desc){0});
    record_scene(recorder);
    fossilize_entry module, base, entry;
    OK(fossilize_lookup_handle(recorder, FOSSILIZE_SHADER_MODULE, COMPUTE_MODULE, &module, &error));
    OK(fossilize_lookup_handle(recorder, FOSSILIZE_COMPUTE_PIPELINE, COMPUTE, &base, &error));

    static const uint8_t identifier[] = {1, 2, 3};
    OK(fossilize_record_module_identifier(recorder, module, identifier, sizeof(identifier), &error));
    VkComputePipelineCreateInfo info = compute_info(0, LAYOUT);
    info.stage.pNext = &(VkPipelineShaderStageModuleIdentifierCreateInfoEXT){
        .sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_MODULE_IDENTIFIER_CREATE_INFO_EXT,
        .identifierSize = sizeof(identifier),
        .pIdentifier = identifier};
    OK(fossilize_record(recorder, &info, NULL, &entry, &error));
    CHECK(entry.id == base.id);

    info.flags = VK_PIPELINE_CREATE_DERIVATIVE_BIT;
    FAILS(fossilize_record(recorder, &info, NULL, NULL, &error), FOSSILIZE_ERROR_INVALID_ARGUMENT);
    const fossilize_record_desc derivative = {
        .create_info = &info, .label = &(fossilize_label){.hash = 99}, .base = &base};
    OK(fossilize_record_with(recorder, &derivative, &entry, &error));
    CHECK(entry.is_new && entry.hash == 99);
    fossilize_recorder_destroy(recorder);
}

/* As another process would see it now. */
static uint32_t count_unfinished(const char *path, fossilize_unfinished *first)
{
    fossilize_archive *archive = NULL;
    OK(fossilize_archive_open_file(path, &archive, &error));
    const uint32_t count = fossilize_archive_unfinished(archive, first, first ? 1 : 0);
    fossilize_archive_close(archive);
    return count;
}

static void a_live_file_names_the_call_that_has_not_returned(void)
{
    remove("live.json");
    fossilize_recorder *recorder = recorder_for((fossilize_recorder_desc){.path = "live.json", .sync = true});
    const fossilize_environment_desc environment = {
        .application = &(VkApplicationInfo){.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO, .pEngineName = "1"},
        .device = &(VkDeviceCreateInfo){.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO},
        .properties = &(VkPhysicalDeviceProperties){.deviceName = "a device"},
        .driver_name = "a driver"};
    OK(fossilize_recorder_set_environment(recorder, &environment, &error));
    record_scene(recorder);
    const char *path = fossilize_recorder_path(recorder);
    CHECK(count_unfinished(path, NULL) == 0);

    const VkComputePipelineCreateInfo info = compute_info(COMPUTE_MODULE, LAYOUT);
    fossilize_entry entry;
    fossilize_unfinished mark;
    OK(fossilize_record_with(recorder, &(fossilize_record_desc){.create_info = &info, .begin_call = true},
                             &entry, &error));
    CHECK(count_unfinished(path, &mark) == 1);
    CHECK(mark.type == entry.type && mark.index == entry.index && mark.hash == entry.hash && !mark.signal);
    OK(fossilize_record_call_ended(recorder, entry, &error));
    OK(fossilize_recorder_fold(recorder, FOSSILIZE_FOLD_ALWAYS, &error));
    CHECK(count_unfinished(path, NULL) == 0);

    OK(fossilize_record_call_begun(recorder, entry, &error));
    OK(fossilize_record_crash(recorder, &entry, 1, 11));
    OK(fossilize_recorder_fold(recorder, FOSSILIZE_FOLD_IF_WORTHWHILE, &error));
    CHECK(count_unfinished(path, &mark) == 1 && mark.signal == 11);
    fossilize_recorder_destroy(recorder);
}

static void a_file_has_one_recorder_at_a_time_and_is_extended(void)
{
    static fossilize_recorder *volatile abandoned; /* Never destroyed, so a leak checker must find it. */
    remove("busy.json");
    remove("busy.1.json");
    tally counts = {0};
    fossilize_recorder_desc desc = {.path = "busy.json"};
    abandoned = recorder_for(desc);
    record_scene(abandoned);

    fossilize_recorder *recorder = abandoned;
    FAILS(fossilize_recorder_create(&desc, &recorder, &error), FOSSILIZE_ERROR_BUSY);
    CHECK(!recorder);
    recorder = recorder_for(
        (fossilize_recorder_desc){.path = "busy.json", .use_sibling = true, .host = host_for(&counts)});
    CHECK(strstr(fossilize_recorder_path(recorder), "busy.1.json") && counts.live_blocks > 0);
    fossilize_recorder_destroy(recorder);
    CHECK(counts.messages[FOSSILIZE_LOG_WARNING] == 1 && counts.live_blocks == 0);

    fossilize_recorder_abandon(abandoned);
    recorder = recorder_for(desc);
    CHECK(fossilize_recorder_count(recorder, FOSSILIZE_RENDER_PASS) == 2);
    fossilize_recorder_destroy(recorder);

    desc.path = "no such folder/a.json";
    FAILS(fossilize_recorder_create(&desc, &recorder, &error), FOSSILIZE_ERROR_IO);
    counts.is_out_of_memory = true;
    desc = (fossilize_recorder_desc){.host = host_for(&counts)};
    FAILS(fossilize_recorder_create(&desc, &recorder, &error), FOSSILIZE_ERROR_OUT_OF_MEMORY);
}

void check_recording(void)
{
    content_is_stored_once_under_each_hash();
    options_store_less();
    handles_belong_to_one_device();
    misuse_is_an_error_and_leaves_the_recorder_usable();
    a_base_and_a_module_may_be_named_without_a_handle();
    a_live_file_names_the_call_that_has_not_returned();
    a_file_has_one_recorder_at_a_time_and_is_extended();
}
