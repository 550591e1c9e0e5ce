#include "random_capture.h"

#include "object/facts.h"
#include "object/normalize.h"
#include "random.h"
#include "unit.h"

static uint64_t id_of(void *user, fz_ref target)
{
    return ((const random_capture *)user)->objects[target.type].items[target.index].entry.id;
}

static fossilize_result same_number(void *user, fossilize_type type, uint64_t handle, uint32_t *reference,
                                    fossilize_error *error)
{
    (void)user, (void)type, (void)error;
    *reference = (uint32_t)handle;
    return FOSSILIZE_OK;
}

static fossilize_result any_module(void *user, const FzShaderModuleCreateInfo *info, uint32_t *reference,
                                   fossilize_error *error)
{
    (void)info;
    return same_number(user, FOSSILIZE_SHADER_MODULE, 1, reference, error);
}

static void add_object(random_capture *capture, const fz_struct *schema)
{
    random_state *state = &capture->state;
    recorded object = {.given = random_create_info(state, schema)};
    const fossilize_label label = {.hash = random_bits(&state->seed), .name = "\"water\"\n\xff\xc3\xa9"};
    fossilize_error error;
    if (fossilize_record(capture->recorder, object.given, &label, &object.entry, &error) != FOSSILIZE_OK)
        fail_msg("%s", error.message);
    const fossilize_type type = object.entry.type;
    assert_int_equal(object.entry.index, capture->objects[type].count);
    assert_ok(fossilize_record_handle(capture->recorder, object.entry, object.entry.index + 1, NULL));

    const fz_normalizer normalizer = {.arena = &state->arena,
                                      .facts = &capture->facts,
                                      .id_of = id_of,
                                      .reference = same_number,
                                      .inline_module = any_module,
                                      .user = capture};
    assert_ok(fz_normalize(&normalizer, object.given, 1, &object.canonical, NULL));
    object.canonical.id = object.entry.id;
    object.canonical.name = label.name;
    assert_true(fz_store_facts(&capture->facts, &object.canonical, id_of, capture));
    assert_true(FZ_PUSH(NULL, &capture->objects[type], object));
    state->handle_counts[type]++;
}

/* All pipeline types share one handle space, so a type's handles are freed before the next is recorded. */
static void forget_pipelines(random_capture *capture, fossilize_type type)
{
    for (uint32_t handle = 1; handle <= capture->state.handle_counts[type]; handle++)
        assert_ok(fossilize_forget_handle(capture->recorder, type, handle, NULL));
}

void random_capture_fill(random_capture *capture, uint32_t objects_of_a_type, bool with_shader_objects)
{
    assert_ok(fossilize_recorder_create(NULL, &capture->recorder, NULL));
    for (fossilize_type type = FOSSILIZE_SAMPLER;
         type < (with_shader_objects ? FZ_STORED_TYPE_COUNT : FOSSILIZE_SHADER_OBJECT); type++) {
        for (uint32_t i = 0; i < objects_of_a_type; i++) {
            if (type == FOSSILIZE_RENDER_PASS && i % 2)
                add_object(capture, &fz_structs[FZ_STRUCT_RenderPassCreateInfo2]);
            else
                add_object(capture, type == FOSSILIZE_SHADER_OBJECT
                                        ? &fz_structs[FZ_STRUCT_ShaderCreateInfoEXT]
                                        : fz_schema_of_type(type));
        }
        if (fz_is_pipeline(type))
            forget_pipelines(capture, type);
    }
}

void random_capture_destroy(random_capture *capture)
{
    fossilize_recorder_destroy(capture->recorder);
    for (size_t type = 0; type < FOSSILIZE_TYPE_COUNT; type++)
        fz_release(NULL, capture->objects[type].items);
    fz_map_deinit(&capture->facts);
    fz_arena_deinit(&capture->state.arena);
}
