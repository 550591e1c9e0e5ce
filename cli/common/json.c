#include "cli/common/json.h"

#include <stdio.h>
#include <stdlib.h>

#include "cli/common/message.h"
#include "cli/common/text.h"

static void *allocate_or_exit(size_t size)
{
    void *memory = malloc(size ? size : 1);
    cli_need_memory(memory != NULL);
    return memory;
}

void cli_json_start(void)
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

/* Beyond ASCII a byte can only be inside a string, where an escape may stand for it. */
static void append_as_valid_utf8(fz_buffer *out, const char *text)
{
    while (*text) {
        size_t size = 0;
        while (text[size] && (uint8_t)text[size] < 0x7f)
            size++;
        uint32_t character = ' ';
        if (size == 0)
            size = cli_decode_utf8(text, &character);
        if (size == 0 || cli_is_control(character))
            fz_buffer_printf(out, "\\u%04" PRIx32, size ? character : 0xfffd);
        else
            fz_buffer_append(out, text, size);
        text += size ? size : 1;
    }
    cli_need_memory(!out->failed);
}

void cli_json_print_text(const char *text)
{
    fz_buffer valid = {0};
    append_as_valid_utf8(&valid, text);
    if (valid.size)
        fwrite(valid.bytes, 1, valid.size, stdout);
    fz_buffer_deinit(&valid);
}

static char *to_text(const cJSON *document, bool indented)
{
    char *text = indented ? cJSON_Print(document) : cJSON_PrintUnformatted(document);
    cli_need_memory(text != NULL);
    return text;
}

void cli_json_write(fz_buffer *out, const cJSON *document)
{
    char *text = to_text(document, false);
    append_as_valid_utf8(out, text);
    cJSON_free(text);
}

static void print_and_delete(cJSON *document, bool indented)
{
    char *text = to_text(document, indented);
    cli_json_print_text(text);
    cJSON_free(text);
    cJSON_Delete(document);
}

void cli_json_print(cJSON *document)
{
    print_and_delete(document, true);
    putchar('\n');
}

void cli_json_stream_add(cli_json_stream *stream, cJSON *element)
{
    fputs(stream->started ? ",\n" : "[\n", stdout);
    stream->started = true;
    print_and_delete(element, false);
}

void cli_json_stream_end(cli_json_stream *stream)
{
    puts(stream->started ? "\n]" : "[]");
}
