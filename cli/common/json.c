#include "cli/common/json.h"

#include <stdio.h>
#include <stdlib.h>

#include "cli/common/message.h"

static void *allocate_or_exit(size_t size)
{
    void *memory = malloc(size ? size : 1);
    cli_need_memory(memory != NULL);
    return memory;
}

void cli_json_init(void)
{
    cJSON_InitHooks(&(cJSON_Hooks){.malloc_fn = allocate_or_exit, .free_fn = free});
}

cJSON *cli_json_hash(uint64_t hash)
{
    char digits[17];
    snprintf(digits, sizeof digits, FZ_HASH_FORMAT, hash);
    return cJSON_CreateString(digits);
}

void cli_json_add_hash(cJSON *object, const char *key, uint64_t hash)
{
    cJSON_AddItemToObject(object, key, cli_json_hash(hash));
}

void cli_json_add_count(cJSON *object, const char *key, uint64_t count)
{
    char digits[24];
    snprintf(digits, sizeof digits, "%" PRIu64, count);
    cJSON_AddRawToObject(object, key, digits);
}

void cli_json_add_text(cJSON *object, const char *key, const char *text)
{
    if (text)
        cJSON_AddStringToObject(object, key, text);
}

cJSON *cli_json_append_object(cJSON *array)
{
    cJSON *object = cJSON_CreateObject();
    cJSON_AddItemToArray(array, object);
    return object;
}

static void write_to_stdout(fz_json_stream *json)
{
    if (json->depth == 0)
        fz_buffer_text(json->out, "\n");
    cli_need_memory(!json->out->failed);
    fwrite(json->out->bytes, 1, json->out->size, stdout);
    fz_buffer_clear(json->out);
}

fz_json_stream cli_json_stdout(unsigned line_depth)
{
    static fz_buffer unwritten;
    return (fz_json_stream){.out = &unwritten, .line_depth = line_depth, .after_value = write_to_stdout};
}

static void put_printed(fz_json_stream *json, const char *key, char *text)
{
    cli_need_memory(text != NULL);
    fz_json_put_raw(json, key, text);
    cli_need_memory(!json->out->failed);
    cJSON_free(text);
}

void cli_json_put(fz_json_stream *json, const char *key, cJSON *value)
{
    put_printed(json, key, cJSON_PrintUnformatted(value));
    cJSON_Delete(value);
}

void cli_json_put_members(fz_json_stream *json, cJSON *object)
{
    for (const cJSON *member = object->child; member; member = member->next)
        put_printed(json, member->string, cJSON_PrintUnformatted(member));
    cJSON_Delete(object);
}

void cli_json_write(fz_buffer *out, const cJSON *document)
{
    put_printed(&(fz_json_stream){.out = out}, NULL, cJSON_PrintUnformatted(document));
}

void cli_json_print(cJSON *document)
{
    fz_json_stream json = cli_json_stdout(0);
    put_printed(&json, NULL, cJSON_Print(document));
    cJSON_Delete(document);
}
