/* A .foz's application info as an environment, and back. */
#include "format/foz/foz.h"

#include "object/environment.h"
#include "json/value.h"
#include "json/write.h"

/* The feature structs that Valve's reader takes, with the order in which its hash takes their members. */
static const struct {
    uint32_t stype;
    const char *order;
} stored_features[] = {
    {FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_PIPELINE_ROBUSTNESS_FEATURES, "0"},
    {FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_MESH_SHADER_FEATURES_NV, "01"},
    {FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_FRAGMENT_SHADING_RATE_FEATURES_KHR, "012"},
    {FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_ROBUSTNESS_2_FEATURES_KHR, "012"},
    {FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_DESCRIPTOR_BUFFER_FEATURES_EXT, "0123"},
    {FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_FRAGMENT_SHADING_RATE_ENUMS_FEATURES_NV, "201"},
    {FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_MESH_SHADER_FEATURES_EXT, "01234"},
    {FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGE_ROBUSTNESS_FEATURES, "0"},
    {FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_PRIMITIVES_GENERATED_QUERY_FEATURES_EXT, "021"},
    {FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGE_2D_VIEW_OF_3D_FEATURES_EXT, "01"},
    {FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_OBJECT_FEATURES_EXT, "0"},
    {FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_8_FEATURES_KHR, "0"},
};

bool fz_foz_records_features(uint32_t stype)
{
    for (size_t i = 0; i < FZ_COUNT_OF(stored_features); i++) {
        if (stored_features[i].stype == stype)
            return true;
    }
    return false;
}

/* Positions in stored_features. The hash takes the structs in the order in which the program chained them. */
typedef struct feature_order {
    uint8_t items[FZ_COUNT_OF(stored_features)];
    size_t count;
} feature_order;

static uint64_t write_application(fz_buffer *out, const FzEnvironment *environment,
                                  const feature_order *order);

typedef struct application_reader {
    feature_order order;
    fz_json_reader json;
    FzEnvironment partial;
    fz_feature_set on, off;
} application_reader;

static void read_application(application_reader *reader)
{
    fz_json_cursor *cursor = &reader->json.cursor;
    FzEnvironment *environment = &reader->partial;
    fz_text key;
    for (size_t i = 0; fz_json_next_key(cursor, i, &key); i++) {
        if (fz_text_is(key, "applicationName"))
            fz_json_string(cursor, reader->json.arena, &environment->pApplicationName);
        else if (fz_text_is(key, "engineName"))
            fz_json_string(cursor, reader->json.arena, &environment->pEngineName);
        else if (fz_text_is(key, "applicationVersion"))
            fz_json_u32(cursor, &environment->applicationVersion);
        else if (fz_text_is(key, "engineVersion"))
            fz_json_u32(cursor, &environment->engineVersion);
        else if (!fz_text_is(key, "apiVersion"))
            fz_json_skip(cursor);
        else if (fz_json_u32(cursor, &environment->apiVersion) && !environment->apiVersion)
            environment->apiVersion = VK_API_VERSION_1_0;
    }
}

static void read_features(application_reader *reader, bool is_head)
{
    fz_json_cursor *cursor = &reader->json.cursor;
    uint32_t stype = FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2;
    fz_json_find_stype(cursor, &stype);
    const fz_feature_struct *type = fz_feature_struct_of_stype(stype);
    for (size_t i = 0; i < FZ_COUNT_OF(stored_features); i++) {
        if (stored_features[i].stype == stype && reader->order.count < FZ_COUNT_OF(stored_features))
            reader->order.items[reader->order.count++] = (uint8_t)i;
    }
    fz_text key;
    for (size_t i = 0; fz_json_next_key(cursor, i, &key); i++) {
        size_t member = 0;
        while (type && member < type->member_count && !fz_text_is(key, type->members[member].name))
            member++;
        uint32_t value = 0;
        if (is_head && fz_text_is(key, "pNext")) {
            for (size_t j = 0; fz_json_next_element(cursor, j); j++)
                read_features(reader, false);
        } else if (!type || member == type->member_count) {
            fz_json_skip(cursor);
        } else if (fz_json_u32(cursor, &value)) {
            fz_feature_put(value ? &reader->on : &reader->off, (fz_feature_id)type->members[member].feature,
                           true);
        }
    }
}

static void read_mark(fz_json_cursor *cursor, fz_foz_link *mark)
{
    uint32_t tag = 0;
    fz_text key;
    for (size_t i = 0; fz_json_next_key(cursor, i, &key); i++) {
        if (fz_text_is(key, "hash"))
            fz_json_hash(cursor, &mark->hash);
        else if (fz_text_is(key, "tag") || fz_text_is(key, "signal"))
            fz_json_u32(cursor, key.bytes[0] == 't' ? &tag : &mark->signal);
        else
            fz_json_skip(cursor);
    }
    mark->type = (uint8_t)fz_foz_section_of(tag);
}

fossilize_result fz_foz_read_environment(fz_index *index, fz_text payload, fz_object *environment,
                                         uint64_t *content_hash, fz_foz_link mark, fz_foz_links *links,
                                         fossilize_error *error)
{
    application_reader reader = {
        .json = {.cursor = fz_json_cursor_at(payload.bytes, payload.size, error), .arena = &index->arena},
        .partial.partial = true};
    fz_json_cursor *cursor = &reader.json.cursor;
    bool has_id = false;
    fz_text key;
    for (size_t i = 0; fz_json_next_key(cursor, i, &key); i++) {
        if (fz_text_is(key, "applicationInfo")) {
            read_application(&reader);
        } else if (fz_text_is(key, "physicalDeviceFeatures")) {
            read_features(&reader, true);
        } else if (fz_text_is(key, "environment")) {
            FZ_TRY(fz_json_read_object(&reader.json, environment, &has_id));
        } else if (fz_text_is(key, "usage")) {
            fz_usage_read_json(&index->usage, cursor);
        } else if (fz_text_is(key, "missesOnly")) {
            fz_index_last_source(index)->has_only_misses = fz_json_skip(cursor);
        } else if (fz_text_is(key, "unfinished")) {
            for (size_t j = 0; fz_json_next_element(cursor, j); j++) {
                read_mark(cursor, &mark);
                if (fz_is_pipeline((fossilize_type)mark.type) && !FZ_PUSH(index->host, links, mark))
                    return FZ_OUT_OF_MEMORY(error);
            }
        } else {
            fz_json_skip(cursor);
        }
    }
    FZ_TRY(cursor->result);
    FzEnvironment *partial = &reader.partial;
    if (!environment->info &&
        fz_features_to_names(&reader.on, &index->arena, &partial->ppFeatures, &partial->featureCount) &&
        fz_features_to_names(&reader.off, &index->arena, &partial->ppFeaturesOff, &partial->featureOffCount))
        environment->info = fz_arena_copy(&index->arena, partial, sizeof(*partial));
    if (!environment->info)
        return FZ_OUT_OF_MEMORY(error);
    fz_buffer unused = {.host = index->host};
    *content_hash = write_application(&unused, environment->info, &reader.order);
    fz_buffer_deinit(&unused);
    return FOSSILIZE_OK;
}

static uint64_t write_name(fz_buffer *out, const char *key, const char *name, uint64_t hash)
{
    if (!name)
        return fz_foz_hash_32(hash, 0);
    fz_buffer_printf(out, ",\"%s\":", key);
    fz_json_write_byte_string(out, name);
    hash = fz_foz_hash_32(hash, 0xff);
    for (; *name; name++)
        hash = fz_foz_hash_32(hash, (uint8_t)*name);
    return hash;
}

/* Valve's reader drops the features too unless there is an API version. */
static uint64_t write_application_info(fz_buffer *out, const FzEnvironment *environment)
{
    fz_buffer_text(out, ",\"applicationInfo\":{");
    uint64_t hash = 0;
    if (environment->apiVersion) {
        fz_buffer_printf(
            out, "\"applicationVersion\":%" PRIu32 ",\"engineVersion\":%" PRIu32 ",\"apiVersion\":%" PRIu32,
            environment->applicationVersion, environment->engineVersion, environment->apiVersion);
        hash = fz_foz_hash_32(FZ_FOZ_HASH_START, environment->applicationVersion);
        hash = fz_foz_hash_32(fz_foz_hash_32(hash, environment->apiVersion), environment->engineVersion);
        hash = write_name(out, "applicationName", environment->pApplicationName, hash);
        hash = write_name(out, "engineName", environment->pEngineName, hash);
    }
    fz_buffer_text(out, "}");
    return hash;
}

static uint64_t write_features(fz_buffer *out, const FzEnvironment *environment, const feature_order *order)
{
    fz_feature_set on = {0};
    fz_features_add_names(&on, environment->ppFeatures, environment->featureCount);
    fz_feature_set known = on;
    fz_features_add_names(&known, environment->ppFeaturesOff, environment->featureOffCount);

    const bool robust = fz_feature_has(&on, FZ_FEATURE_robustBufferAccess);
    uint64_t hash = fz_foz_hash_32(FZ_FOZ_HASH_START, robust);
    fz_buffer_printf(out, ",\"physicalDeviceFeatures\":{\"robustBufferAccess\":%d,\"pNext\":[", robust);
    const char *separator = "";
    for (size_t position = 0; position < order->count; position++) {
        const size_t i = order->items[position];
        const fz_feature_struct *type = fz_feature_struct_of_stype(stored_features[i].stype);
        bool is_known = false;
        for (size_t j = 0; j < type->member_count; j++)
            is_known |= fz_feature_has(&known, (fz_feature_id)type->members[j].feature);
        if (!is_known)
            continue;
        fz_buffer_printf(out, "%s{\"sType\":%" PRIu32, separator, type->stype);
        hash = fz_foz_hash_32(hash, type->stype);
        for (const char *digit = stored_features[i].order; *digit; digit++) {
            const fz_feature_member *member = &type->members[*digit - '0'];
            const bool value = fz_feature_has(&on, (fz_feature_id)member->feature);
            fz_buffer_printf(out, ",\"%s\":%d", member->name, value);
            hash = fz_foz_hash_32(hash, value);
        }
        fz_buffer_text(out, "}");
        separator = ",";
    }
    fz_buffer_text(out, "]}");
    return hash;
}

static uint64_t write_application(fz_buffer *out, const FzEnvironment *environment,
                                  const feature_order *order)
{
    const uint64_t application = write_application_info(out, environment);
    return fz_foz_hash_64(fz_foz_hash_64(FZ_FOZ_HASH_START, application),
                          write_features(out, environment, order));
}

uint64_t fz_foz_write_application(fz_buffer *out, const FzEnvironment *environment)
{
    feature_order order = {0};
    for (; order.count < FZ_COUNT_OF(stored_features); order.count++)
        order.items[order.count] = (uint8_t)order.count;
    return write_application(out, environment, &order);
}
