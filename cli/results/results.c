#include "cli/results/results.h"

#include "base/text.h"

#include "base/text_file.h"
#include "cli/common/text.h"

#define MAX_FILE_SIZE ((size_t)1 << 30)

typedef struct results_reader {
    const cli_input *input;
    const char *path;
    fz_map pipeline_of_hash; /* To its fz_ref_key. */
    cli_selection *failed;
    size_t unmatched;
} results_reader;

static const cJSON *member(const cJSON *object, const char *key)
{
    return cJSON_GetObjectItemCaseSensitive(object, key);
}

static const char *text_of(const cJSON *object, const char *key)
{
    const char *text = cJSON_GetStringValue(member(object, key));
    return text ? text : "";
}

/* Tries the type and index first, as hashes may repeat, and then the hash, as the archive may have been
 * rewritten. */
static bool find_pipeline(const results_reader *reader, const cJSON *row, uint64_t hash, fz_ref *ref)
{
    const char *key = text_of(row, "type");
    const uint32_t type = fz_section_of_key(key, strlen(key));
    const double index = cJSON_GetNumberValue(member(row, "index"));
    if (fz_is_pipeline((fossilize_type)type) && index >= 0 &&
        index < cli_count(reader->input, (fossilize_type)type)) {
        *ref = (fz_ref){(fossilize_type)type, (uint32_t)index};
        if (fz_index_hash(reader->input->index, *ref) == hash)
            return true;
    }
    const uint64_t found = fz_map_get(&reader->pipeline_of_hash, hash);
    *ref = (fz_ref){(fossilize_type)(found >> 32), (uint32_t)found};
    return found != 0;
}

static cJSON *number_or_null(const cJSON *row, const char *key)
{
    const double number = cJSON_GetNumberValue(member(row, key));
    return number >= 0 ? cJSON_CreateNumber(number) : cJSON_CreateNull();
}

static cli_status add_rows(results_reader *reader, const cJSON *document, const char *list, cJSON *rows)
{
    size_t number = 0;
    const cJSON *row;
    cJSON_ArrayForEach (row, member(document, list)) {
        const char *digits = text_of(row, "hash"), *outcome = text_of(row, "outcome");
        uint64_t hash;
        if (strlen(digits) != 16 || !fz_parse_hex((fz_text){digits, 16}, &hash) || !*outcome)
            return CLI_FAIL(CLI_BAD_INPUT, "%s: %s[%zu] needs a \"hash\" of 16 hex digits and an \"outcome\"",
                            reader->path, list, number);
        number++;
        fz_ref ref;
        if (!find_pipeline(reader, row, hash, &ref)) {
            reader->unmatched++;
            continue;
        }
        if (*text_of(row, "reason") && strcmp(outcome, "skipped") != 0)
            cli_selection_add(reader->failed, ref);
        cJSON *copy = cJSON_CreateIntArray((const int[]){(int)ref.type, (int)ref.index}, 2);
        cJSON_AddItemToArray(copy, cJSON_CreateString(outcome));
        cJSON_AddItemToArray(copy, cJSON_CreateString(text_of(row, "reason")));
        cJSON_AddItemToArray(copy, number_or_null(row, "compileNs"));
        cJSON_AddItemToArray(copy, number_or_null(row, "runNs"));
        cJSON_AddItemToArray(rows, copy);
    }
    return CLI_OK;
}

static cli_status add_run(results_reader *reader, const cJSON *document, cJSON *runs)
{
    static const char *const totals[] = {"created", "alreadyWarm", "skipped",   "failed",
                                         "crashed", "timedOut",    "notReached"};
    const bool is_replay = cJSON_IsArray(member(document, "problems"));
    if (!cJSON_IsString(member(document, "device")) ||
        !(is_replay || cJSON_IsArray(member(document, "pipelines"))))
        return CLI_FAIL(CLI_BAD_INPUT, "%s: not the output of `replay --json` or `bench --json`",
                        reader->path);
    cJSON *run = cli_json_append_object(runs);
    cli_json_add_text(run, "command", is_replay ? "replay" : "bench");
    cli_json_add_text(run, "device", text_of(document, "device"));
    cJSON *counts = is_replay ? cJSON_AddObjectToObject(run, "counts") : NULL;
    for (size_t i = 0; counts && i < FZ_COUNT_OF(totals); i++)
        cJSON_AddItemToObject(counts, totals[i], number_or_null(document, totals[i]));
    cJSON *rows = cJSON_AddArrayToObject(run, "rows");
    CLI_TRY(add_rows(reader, document, "problems", rows));
    return add_rows(reader, document, "pipelines", rows);
}

static cli_status add_runs(results_reader *reader, const cJSON *document, cJSON *runs)
{
    CLI_FOR_EACH_REF (ref, reader->input) {
        if (fz_is_pipeline(ref.type))
            cli_need_memory(fz_map_put(&reader->pipeline_of_hash, fz_index_hash(reader->input->index, ref),
                                       fz_ref_key(ref)));
    }
    if (!cJSON_IsArray(document) || !document->child)
        return add_run(reader, document, runs);
    for (const cJSON *device = document->child; device; device = device->next)
        CLI_TRY(add_run(reader, device, runs));
    return CLI_OK;
}

static fossilize_result parse_file(const char *path, fz_buffer *text, cJSON **document,
                                   fossilize_error *error)
{
    FZ_TRY(fz_read_text_file(path, MAX_FILE_SIZE, text, error));
    const char *end = text->bytes;
    *document = cJSON_ParseWithOpts(text->bytes, &end, true);
    if (*document)
        return FOSSILIZE_OK;
    fz_set_error(error, FOSSILIZE_ERROR_INVALID_ARGUMENT, "this is not JSON");
    fz_prefix_place(error, path, text->bytes, end);
    return FOSSILIZE_ERROR_INVALID_ARGUMENT;
}

cli_status results_read(const cli_input *input, const char *path, cJSON *runs, cli_selection *failed)
{
    fz_buffer text = {0};
    cJSON *document = NULL;
    fossilize_error error;
    const fossilize_result result = parse_file(path, &text, &document, &error);
    fz_buffer_deinit(&text);
    if (result != FOSSILIZE_OK)
        return CLI_FAIL(CLI_BAD_INPUT, "%s", error.message);
    results_reader reader = {.input = input, .path = path, .failed = failed};
    const cli_status status = add_runs(&reader, document, runs);
    if (status == CLI_OK && reader.unmatched)
        cli_warn("%s: the archive lacks %zu of its pipelines", path, reader.unmatched);
    fz_map_deinit(&reader.pipeline_of_hash);
    cJSON_Delete(document);
    return status;
}
