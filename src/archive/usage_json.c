/* Usage as JSON. */
#include "archive/usage.h"

#include "json/text.h"

static void write_pipeline(const fz_pipeline_usage *pipeline, fz_buffer *out)
{
    fz_buffer_text(out, "{\"id\":");
    fz_json_write_hash(out, pipeline->id);
    fz_buffer_text(out, ",\"runs\":");
    fz_json_write_unsigned(out, pipeline->runs);
    fz_buffer_text(out, ",\"firstBindUs\":");
    fz_json_write_unsigned(out, pipeline->first_bind);
    fz_buffer_text(out, ",\"scenes\":[");
    for (uint32_t i = 0; i < pipeline->scene_count; i++) {
        fz_buffer_text(out, i ? "," : "");
        fz_json_write_unsigned(out, pipeline->scenes[i]);
    }
    fz_buffer_text(out, "]}");
}

void fz_usage_write_json(const fz_usage *usage, void (*write_string)(fz_buffer *out, const char *text),
                         fz_buffer *out)
{
    fz_buffer_text(out, "{\"runs\":[");
    for (size_t i = 0; i < usage->runs.count; i++) {
        fz_buffer_text(out, i ? "," : "");
        fz_json_write_hash(out, usage->runs.items[i]);
    }
    fz_buffer_text(out, "],\"scenes\":[");
    for (size_t i = 0; i < usage->scenes.count; i++) {
        fz_buffer_text(out, i ? "," : "");
        write_string(out, usage->scenes.items[i]);
    }
    fz_buffer_text(out, "],\"pipelines\":[");
    for (size_t i = 0; i < usage->pipelines.count; i++) {
        fz_buffer_text(out, i ? ",\n" : "\n");
        write_pipeline(&usage->pipelines.items[i], out);
    }
    fz_buffer_text(out, "]}");
}

static void keep_result(fz_json_cursor *cursor, fossilize_result result)
{
    if (result != FOSSILIZE_OK)
        fz_json_fail_with(cursor, result, NULL);
}

static void read_runs(fz_usage *usage, fz_json_cursor *cursor)
{
    uint64_t run;
    for (size_t i = 0; fz_json_next_element(cursor, i) && fz_json_hash(cursor, &run); i++)
        keep_result(cursor, fz_usage_add_run(usage, run, cursor->error));
}

static void read_scenes(fz_usage *usage, fz_json_cursor *cursor)
{
    const char *name;
    for (size_t i = 0; fz_json_next_element(cursor, i) && fz_json_string(cursor, &usage->arena, &name); i++) {
        uint32_t scene = 0;
        keep_result(cursor, fz_usage_add_scene(usage, name, &scene, cursor->error));
        if (scene != i)
            fz_json_fail(cursor, "the usage lists a scene twice");
    }
}

static void read_pipeline(fz_usage *usage, fz_json_cursor *cursor)
{
    uint16_t scenes[FZ_MAX_SCENES];
    fz_pipeline_usage pipeline = {.scenes = scenes};
    fz_text key;
    for (size_t i = 0; fz_json_next_key(cursor, i, &key); i++) {
        if (fz_text_is(key, "id")) {
            fz_json_hash(cursor, &pipeline.id);
        } else if (fz_text_is(key, "runs")) {
            fz_json_u32(cursor, &pipeline.runs);
        } else if (fz_text_is(key, "firstBindUs")) {
            fz_json_unsigned(cursor, UINT64_MAX, &pipeline.first_bind);
        } else if (fz_text_is(key, "scenes")) {
            uint32_t scene;
            for (size_t j = 0; fz_json_next_element(cursor, j) && fz_json_u32(cursor, &scene); j++) {
                if (scene >= usage->scenes.count || pipeline.scene_count == usage->scenes.count)
                    fz_json_fail(cursor, "a pipeline's scene is not among those of the usage");
                else
                    scenes[pipeline.scene_count++] = (uint16_t)scene;
            }
        } else {
            fz_json_skip(cursor);
        }
    }
    if (cursor->result == FOSSILIZE_OK)
        keep_result(cursor, fz_usage_add_pipeline(usage, usage, pipeline, cursor->error));
}

void fz_usage_read_json(fz_usage *usage, fz_json_cursor *cursor)
{
    fz_usage own;
    fz_usage_init(&own, usage->arena.host);
    /* The pipelines are read last, since they refer to the scenes and key order is free. */
    const char *pipelines = NULL;
    fz_text key;
    for (size_t i = 0; fz_json_next_key(cursor, i, &key); i++) {
        if (fz_text_is(key, "runs")) {
            read_runs(&own, cursor);
        } else if (fz_text_is(key, "scenes")) {
            read_scenes(&own, cursor);
        } else {
            pipelines = fz_text_is(key, "pipelines") ? cursor->at : pipelines;
            fz_json_skip(cursor);
        }
    }
    if (pipelines && cursor->result == FOSSILIZE_OK) {
        const char *end = cursor->at;
        cursor->at = pipelines;
        for (size_t i = 0; fz_json_next_element(cursor, i); i++)
            read_pipeline(&own, cursor);
        cursor->at = cursor->result == FOSSILIZE_OK ? end : cursor->at;
    }
    if (cursor->result == FOSSILIZE_OK)
        keep_result(cursor, fz_usage_merge(usage, &own, cursor->error));
    fz_usage_deinit(&own);
}
