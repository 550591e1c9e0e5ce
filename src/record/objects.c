/* Recording one create-info: normalise it, compute its id, and store it unless the capture or the baseline
 * has it. */
#include "record/recorder.h"

#include "base/hash.h"
#include "object/facts.h"
#include "object/normalize.h"
#include "object/pipeline.h"
#include "record/live_fold.h"

static fossilize_result normalize_with_id(fossilize_recorder *recorder, const fossilize_record_desc *desc,
                                          fz_object *object, fossilize_error *error);

static uint64_t id_of(void *user, fz_ref target)
{
    return fz_session_entry(((fossilize_recorder *)user)->session, target).id;
}

static fossilize_result look_up_handle(void *user, fossilize_type type, uint64_t handle, uint32_t *number,
                                       fossilize_error *error)
{
    fossilize_recorder *recorder = user;
    FZ_TRY(fz_recorder_look_up(recorder, type, handle, number, error));
    if (fz_type_has_facts(type) && fz_location_of(*number) == FZ_IN_BASELINE)
        return fz_baseline_load_facts(recorder->session, (fz_ref){type, *number - 1 - FZ_IN_BASELINE}, error);
    return FOSSILIZE_OK;
}

static fossilize_result find_conversion(void *user, uint64_t handle, const void **info,
                                        fossilize_error *error)
{
    const fossilize_recorder *recorder = user;
    uint32_t number = 0;
    FZ_TRY(fz_recorder_look_up(recorder, FOSSILIZE_YCBCR_CONVERSION, handle, &number, error));
    *info = recorder->session->held.items[number - 1 - FZ_HELD].object.info;
    return FOSSILIZE_OK;
}

static fossilize_result add_inline_module(void *user, const FzShaderModuleCreateInfo *info, uint32_t *number,
                                          fossilize_error *error)
{
    fz_session *session = ((fossilize_recorder *)user)->session;
    fz_object module = {0};
    FZ_TRY(normalize_with_id(user, &(fossilize_record_desc){.create_info = info}, &module, error));
    if (!FZ_PUSH(&session->host, &session->inline_modules, module))
        return FZ_OUT_OF_MEMORY(error);
    *number = FZ_INLINE + (uint32_t)session->inline_modules.count;
    return FOSSILIZE_OK;
}

static uint32_t find_identified_module(void *user, const void *identifier, size_t size)
{
    return (uint32_t)fz_map_get(&((fossilize_recorder *)user)->module_identifiers, fz_xxh3(identifier, size));
}

static bool add_stage_name(void *user, uint32_t module, const char *name)
{
    fz_session *session = ((fossilize_recorder *)user)->session;
    return FZ_PUSH(&session->host, &session->stage_names, (fz_stage_name){module, name});
}

static fossilize_result find_base(fz_session *session, const fossilize_record_desc *desc, uint32_t *base,
                                  fossilize_error *error)
{
    const fossilize_type type = fz_type_of_stype(((const fz_chained *)desc->create_info)->sType);
    if (!desc->base || !fz_is_pipeline(type) || type == FOSSILIZE_SHADER_OBJECT ||
        !(fz_pipeline_flags(desc->create_info) & FZ_PIPELINE_CREATE_DERIVATIVE_BIT))
        return FOSSILIZE_OK;
    if (desc->base->type != type || fz_session_check_entry(session, *desc->base, NULL) != FOSSILIZE_OK)
        return FZ_FAIL(error, FOSSILIZE_ERROR_UNKNOWN_HANDLE, "its base is not a %s that was recorded",
                       fossilize_type_name(type));
    *base = desc->base->reference;
    return FOSSILIZE_OK;
}

/* Normalising drops a basePipelineIndex that comes without an entry. Report that, or the base would be lost
 * unnoticed. */
static fossilize_result check_base_index(const fossilize_record_desc *desc, const fz_object *object,
                                         fossilize_error *error)
{
    if (!fz_is_pipeline(object->type) || object->type == FOSSILIZE_SHADER_OBJECT ||
        *fz_pipeline_parts_of(object->info).base)
        return FOSSILIZE_OK;
    const int32_t index = *fz_pipeline_parts_of(desc->create_info).base_index;
    if (index < 0 || !(fz_pipeline_flags(desc->create_info) & FZ_PIPELINE_CREATE_DERIVATIVE_BIT))
        return FOSSILIZE_OK;
    return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT,
                   "basePipelineIndex %" PRId32 " is out of range: give that pipeline's entry as the base",
                   index);
}

static fossilize_result normalize_with_id(fossilize_recorder *recorder, const fossilize_record_desc *desc,
                                          fz_object *object, fossilize_error *error)
{
    fz_session *session = recorder->session;
    fz_normalizer normalizer = {.arena = &session->arena,
                                .facts = &session->facts,
                                .options = recorder->rule_options,
                                .id_of = id_of,
                                .reference = look_up_handle,
                                .conversion = find_conversion,
                                .inline_module = add_inline_module,
                                .identified_module = find_identified_module,
                                .stage_name = session->reads_stage_names ? add_stage_name : NULL,
                                .user = recorder};
    FZ_TRY(find_base(session, desc, &normalizer.base, error));
    FZ_TRY(fz_normalize(&normalizer, desc->create_info,
                        desc->linked_shader_count ? desc->linked_shader_count : 1, object, error));
    FZ_TRY(check_base_index(desc, object, error));
    if (!fz_compute_id(object, id_of, recorder, &session->scratch))
        return FZ_OUT_OF_MEMORY(error);
    object->hash = desc->label && !desc->label->no_hash ? desc->label->hash : object->id;
    object->name = desc->label ? desc->label->name : NULL;
    return FOSSILIZE_OK;
}

/* Stores a dependency that is not in the capture yet, and puts its number there into the slot. */
static fossilize_result store_dependency(fz_session *session, const fz_ref_slot *dependency,
                                         fossilize_error *error)
{
    const uint32_t location = dependency->target.index & FZ_LOCATION_MASK;
    const fz_ref target = {dependency->target.type, dependency->target.index - location};
    if (location == FZ_IN_BASELINE) {
        FZ_TRY(fz_import_object(&session->baseline, target, error));
        FZ_TRY(fz_session_name_copy(session, target, error));
        *dependency->slot = fz_imported_number(&session->baseline, target);
    } else if (location != FZ_IN_CAPTURE) { /* A sampler or a module, which has no dependencies. */
        fz_object *object = location == FZ_HELD ? &session->held.items[target.index].object
                                                : &session->inline_modules.items[target.index];
        if (!fz_builder_find(&session->builder, object->type, object->id, object->hash))
            FZ_TRY(fz_builder_add(&session->builder, object->type, object, (fz_use_desc){0}, error));
        *dependency->slot = fz_builder_find(&session->builder, object->type, object->id, object->hash);
    }
    return FOSSILIZE_OK;
}

static fossilize_result store(fossilize_recorder *recorder, fz_object *object, bool begin_call,
                              fossilize_entry *entry, fossilize_error *error)
{
    fz_session *session = recorder->session;
    fz_archive_builder *builder = &session->builder;
    FZ_TRY(fz_session_open(session, error));
    fz_use_desc use = {0};
    if (fz_is_pipeline(object->type))
        FZ_TRY(fz_recorder_describe_use(recorder, begin_call, &use, error));
    const uint32_t known = fz_builder_find(builder, object->type, object->id, object->hash);
    if (known) {
        object->index = known - 1;
        FZ_TRY(fz_builder_add_use(builder, (fz_ref){object->type, object->index}, use, error));
    } else {
        if (!fz_find_references(object, &session->arena))
            return FZ_OUT_OF_MEMORY(error);
        session->baseline.use = (fz_use_desc){.add_use = true, .environment = use.environment};
        for (size_t i = 0; i < object->reference_count; i++)
            FZ_TRY(store_dependency(session, &object->references[i], error));
        FZ_TRY(fz_builder_add(builder, object->type, object, use, error));
    }
    *entry = fz_session_entry(session, (fz_ref){object->type, object->index});
    entry->is_new = !known;
    return use.add_mark && builder->is_live && builder->syncs ? fz_live_file_sync(builder, error)
                                                              : FOSSILIZE_OK;
}

static fossilize_result begin_object(fossilize_recorder *recorder, const fossilize_record_desc *desc,
                                     bool reads_stage_names, fz_object *object, fossilize_error *error)
{
    if (!desc || !desc->create_info)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT, "the create-info is NULL");
    fz_arena_reset(&recorder->session->arena);
    recorder->session->inline_modules.count = recorder->session->stage_names.count = 0;
    recorder->session->reads_stage_names = reads_stage_names;
    const fossilize_result result = normalize_with_id(recorder, desc, object, error);
    const fossilize_type type = fz_type_of_stype(((const fz_chained *)desc->create_info)->sType);
    if (result != FOSSILIZE_OK && type != FOSSILIZE_TYPE_COUNT)
        fz_prefix_error(error, "cannot record a %s", fossilize_type_name(type));
    return result;
}

/* A name that cannot be stored does not fail the object, which is stored and perhaps marked by now. */
static void add_names(fz_session *session, const fz_object *object, fossilize_entry entry)
{
    if (object->name && !entry.is_new)
        (void)fz_session_name(session, fz_target_of(entry.type, entry.reference), object->name, NULL);
    for (size_t i = 0; i < session->stage_names.count; i++) {
        const fz_stage_name *stage = &session->stage_names.items[i];
        (void)fz_session_name(session, fz_target_of(FOSSILIZE_SHADER_MODULE, stage->module), stage->name,
                              NULL);
    }
}

static fossilize_result record(fossilize_recorder *recorder, const fossilize_record_desc *desc,
                               bool reads_stage_names, fossilize_entry *entry, fossilize_error *error)
{
    fz_session *session = recorder->session;
    fz_object object = {0};
    FZ_TRY(begin_object(recorder, desc, reads_stage_names, &object, error));
    if (!fz_store_facts(&session->facts, &object, id_of, recorder))
        return FZ_OUT_OF_MEMORY(error);
    if (session->trace && fz_is_pipeline(object.type))
        fz_trace_describe_pipeline(session->trace, &object, id_of, recorder);
    const bool is_conversion = object.type == FOSSILIZE_YCBCR_CONVERSION;
    uint32_t number = is_conversion ? 0 : fz_baseline_match(session, &object);
    if (!number && !is_conversion &&
        (object.type != FOSSILIZE_SAMPLER || !session->only_used_samplers ||
         fz_builder_find(&session->builder, object.type, object.id, object.hash))) {
        FZ_TRY(store(recorder, &object, desc->begin_call, entry, error));
    } else {
        FZ_TRY(number ? fz_baseline_keep_code(session, &object, error)
                      : fz_session_hold(session, &object, &number, error));
        *entry = fz_session_entry(session, (fz_ref){object.type, number - 1});
    }
    add_names(session, &object, *entry);
    return FOSSILIZE_OK;
}

fossilize_result fz_recorder_record(fossilize_recorder *recorder, const fossilize_record_desc *desc,
                                    bool reads_stage_names, fossilize_entry *entry, fossilize_error *error)
{
    FZ_RETURN_LOCKED(recorder, error, record(recorder, desc, reads_stage_names, entry, error));
}

static fossilize_result record_and_open_call(fossilize_recorder *recorder, const fossilize_record_desc *desc,
                                             fossilize_entry *entry, fossilize_error *error)
{
    FZ_TRY(record(recorder, desc, false, entry, error));
    fz_session_open_call(recorder->session, *entry, desc->begin_call);
    return FOSSILIZE_OK;
}

fossilize_result fossilize_record_with(fossilize_recorder *recorder, const fossilize_record_desc *desc,
                                       fossilize_entry *entry, fossilize_error *error)
{
    fossilize_entry unused;
    entry = entry ? entry : &unused;
    const uint32_t stype =
        desc && desc->create_info ? ((const fz_chained *)desc->create_info)->sType : FZ_NO_STYPE;
    *entry = (fossilize_entry){.type = fz_type_of_stype(stype), .index = FOSSILIZE_NO_INDEX};
    FZ_RETURN_LOCKED(recorder, error, record_and_open_call(recorder, desc, entry, error));
}

static fossilize_result compute_id(fossilize_recorder *recorder, const void *create_info, uint64_t *id,
                                   fossilize_error *error)
{
    fz_object object = {0};
    FZ_TRY(
        begin_object(recorder, &(fossilize_record_desc){.create_info = create_info}, false, &object, error));
    *id = object.id;
    return FOSSILIZE_OK;
}

fossilize_result fossilize_compute_id(fossilize_recorder *recorder, const void *create_info, uint64_t *id,
                                      fossilize_error *error)
{
    if (!id)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT, "fossilize_compute_id: id is NULL");
    FZ_RETURN_LOCKED(recorder, error, compute_id(recorder, create_info, id, error));
}
