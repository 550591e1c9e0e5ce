#include "settings.h"

#include <stdio.h>

#include "base/output.h"
#include "base/text.h"
#include "log.h"
#include "platform.h"
#include "schema/generated/mirror.h"

enum {
    MAX_FILE = 1 << 20,
    DEFAULT_VERBOSITY = 3
};

#define KEY_PREFIX "fossilize."
#define BYTE_ORDER_MARK "\xef\xbb\xbf"

typedef struct settings_reader {
    layer_settings settings;
    fz_buffer warnings; /* One string after another. They wait until the log's level is known. */
} settings_reader;

/* ---- Values ---- */

static bool parse_switch(const char *text, bool *value)
{
    static const char *const words[] = {"0", "1", "false", "true", "off", "on", "no", "yes"};
    for (size_t i = 0; i < FZ_COUNT_OF(words); i++) {
        if (fz_equal_ignoring_case(text, words[i])) {
            *value = i % 2;
            return true;
        }
    }
    return false;
}

static bool set_dump_path(layer_settings *settings, const char *text)
{
    fz_release(NULL, settings->dump_path);
    settings->dump_path = fz_duplicate_string(NULL, text);
    return true;
}

static bool set_record(layer_settings *settings, const char *text)
{
    bool records = !settings->is_off;
    const bool is_valid = parse_switch(text, &records);
    settings->is_off = !records;
    return is_valid;
}

static bool set_paranoid_mode(layer_settings *settings, const char *text)
{
    return parse_switch(text, &settings->paranoid_mode);
}

static bool set_dump_sigsegv(layer_settings *settings, const char *text)
{
    return parse_switch(text, &settings->dump_sigsegv);
}

static bool set_message_box(layer_settings *settings, const char *text)
{
    return parse_switch(text, &settings->message_box);
}

static bool set_log_level(layer_settings *settings, const char *text)
{
    static const struct {
        const char *word;
        int verbosity;
    } levels[] = {{"off", 0}, {"none", 0}, {"error", 1}, {"warning", 2}, {"warn", 2}, {"info", 3}};
    for (size_t i = 0; i < FZ_COUNT_OF(levels); i++) {
        if (fz_equal_ignoring_case(text, levels[i].word)) {
            settings->verbosity = levels[i].verbosity;
            return true;
        }
    }
    return false;
}

/* manifest.json.in describes the same ones to Vulkan Configurator. */
static const struct setting {
    const char *name;
    bool (*set)(layer_settings *settings, const char *text);
    const char *expected;
} known_settings[] = {
    {"dump_path", set_dump_path, "a path"},
    {"record", set_record, "0 or 1"},
    {"paranoid_mode", set_paranoid_mode, "0 or 1"},
    {"dump_sigsegv", set_dump_sigsegv, "0 or 1"},
    {"message_box", set_message_box, "0 or 1"},
    {"log_level", set_log_level, "off, error, warning or info"},
};

#define WARN(reader, ...)                                                                                    \
    (fz_buffer_printf(&(reader)->warnings, __VA_ARGS__), fz_buffer_append(&(reader)->warnings, "", 1))

static void apply(settings_reader *reader, const char *place, const char *name, const char *text)
{
    for (size_t i = 0; i < FZ_COUNT_OF(known_settings); i++) {
        const struct setting *setting = &known_settings[i];
        if (!fz_equal_ignoring_case(name, setting->name))
            continue;
        if (*text && !setting->set(&reader->settings, text))
            WARN(reader, "%s: ignoring \"%s\" for %s: expected %s.", place, text, name, setting->expected);
        return;
    }
    WARN(reader, "%s: ignoring \"%s\": there is no such setting.", place, name);
}

/* ---- VK_EXT_layer_settings ---- */

static void apply_typed(settings_reader *reader, const FzLayerSettingEXT *setting)
{
    const char *text = NULL;
    switch (setting->type) {
    case FZ_LAYER_SETTING_TYPE_STRING_EXT:
        text = *(const char *const *)setting->pValues;
        break;
    case FZ_LAYER_SETTING_TYPE_BOOL32_EXT:
    case FZ_LAYER_SETTING_TYPE_INT32_EXT:
    case FZ_LAYER_SETTING_TYPE_UINT32_EXT:
        text = *(const uint32_t *)setting->pValues ? "1" : "0";
        break;
    case FZ_LAYER_SETTING_TYPE_INT64_EXT:
    case FZ_LAYER_SETTING_TYPE_UINT64_EXT:
        text = *(const uint64_t *)setting->pValues ? "1" : "0";
        break;
    default:
        break;
    }
    const bool is_path = fz_equal_ignoring_case(setting->pSettingName, "dump_path");
    if (text && (!is_path || setting->type == FZ_LAYER_SETTING_TYPE_STRING_EXT))
        apply(reader, "VK_EXT_layer_settings", setting->pSettingName, text);
    else
        WARN(reader, "VK_EXT_layer_settings: ignoring %s: its value has the wrong type.",
             setting->pSettingName);
}

static void read_chain(settings_reader *reader, const void *chain)
{
    for (const VkBaseInStructure *chained = chain; chained; chained = chained->pNext) {
        if ((uint32_t)chained->sType != FZ_STRUCTURE_TYPE_LAYER_SETTINGS_CREATE_INFO_EXT)
            continue;
        const FzLayerSettingsCreateInfoEXT *info = (const FzLayerSettingsCreateInfoEXT *)chained;
        for (uint32_t i = 0; i < info->settingCount; i++) {
            const FzLayerSettingEXT *setting = &info->pSettings[i];
            if (setting->valueCount && strcmp(setting->pLayerName, LAYER_NAME) == 0)
                apply_typed(reader, setting);
        }
    }
}

/* ---- vk_layer_settings.txt ---- */

static bool is_blank(char letter)
{
    return letter == ' ' || letter == '\t';
}

static char *trim(char *text)
{
    while (is_blank(*text))
        text++;
    size_t size = strlen(text);
    while (size && is_blank(text[size - 1]))
        text[--size] = '\0';
    return text;
}

/* Without its quotes, or without the comment after it. A # inside a word belongs to a path. */
static char *bare_value(char *text)
{
    text = trim(text);
    char *closing = *text == '"' ? strchr(text + 1, '"') : NULL;
    if (closing) {
        *closing = '\0';
        return text + 1;
    }
    for (char *letter = text; *letter; letter++) {
        if (*letter == '#' && (letter == text || is_blank(letter[-1]))) {
            *letter = '\0';
            break;
        }
    }
    return trim(text);
}

static void read_line(settings_reader *reader, const char *path, unsigned number, char *line)
{
    char *name = (char *)fz_skip_prefix(trim(line), KEY_PREFIX);
    if (!name)
        return; /* A comment, or another layer's. */
    char place[512];
    snprintf(place, sizeof(place), "%s:%u", path, number);
    char *equals = strchr(name, '=');
    if (!equals) {
        WARN(reader, "%s: ignoring this line: expected " KEY_PREFIX "NAME = VALUE.", place);
        return;
    }
    *equals = '\0';
    apply(reader, place, trim(name), bare_value(equals + 1));
}

static void read_lines(settings_reader *reader, const char *path, char *text)
{
    if (fz_skip_prefix(text, BYTE_ORDER_MARK))
        text += strlen(BYTE_ORDER_MARK);
    for (unsigned number = 1; *text; number++) {
        char *line = text;
        char *end = line + strcspn(line, "\r\n");
        text = end + (fz_skip_prefix(end, "\r\n") ? 2 : *end != '\0');
        *end = '\0';
        read_line(reader, path, number, line);
    }
}

bool settings_try_file(fz_buffer *path, const char *start, const char *rest)
{
    if (!start)
        return false;
    const size_t size = path->size;
    fz_buffer_printf(path, "%s%s", start, rest);
    const char *text = fz_buffer_string(path);
    if (text && fz_path_status(text + size).kind == FZ_FILE_REGULAR)
        return true;
    path->size = size;
    return false;
}

static void read_file(settings_reader *reader)
{
    fz_buffer path = {0}, text = {0};
    fossilize_error error;
    if (platform_settings_file(&path) && fz_buffer_string(&path)) {
        if (fz_read_whole_file(path.bytes, MAX_FILE, &text, &error) != FOSSILIZE_OK)
            WARN(reader, "Ignoring the settings file: %s.", error.message);
        else if (fz_buffer_string(&text) && strlen(text.bytes) < text.size)
            WARN(reader, "%s: ignoring this file: save it as UTF-8.", path.bytes);
        else if (!text.failed)
            read_lines(reader, path.bytes, text.bytes);
    }
    fz_buffer_deinit(&path);
    fz_buffer_deinit(&text);
}

/* ---- The environment ---- */

settings_variables settings_variables_for(const char *name)
{
    settings_variables names;
    snprintf(names.khronos, sizeof(names.khronos), "VK_FOSSILIZE_%s", name);
    for (char *letter = names.khronos; *letter; letter++)
        *letter = fz_to_upper(*letter);
    snprintf(names.own, sizeof(names.own), "%s", names.khronos + strlen("VK_"));
    return names;
}

static void read_environment(settings_reader *reader)
{
    fz_buffer value = {0};
    for (size_t i = 0; i < FZ_COUNT_OF(known_settings); i++) {
        fz_buffer_clear(&value);
        if (platform_setting(known_settings[i].name, &value) && fz_buffer_string(&value))
            apply(reader, "The environment", known_settings[i].name, value.bytes);
    }
    fz_buffer_deinit(&value);
}

layer_settings settings_read(const void *chain)
{
    settings_reader reader = {.settings = {.message_box = true, .verbosity = DEFAULT_VERBOSITY}};
    read_chain(&reader, chain);
    read_file(&reader);
    read_environment(&reader);

    log_set_verbosity(reader.settings.verbosity);
    const char *warnings = fz_buffer_string(&reader.warnings);
    for (size_t at = 0; warnings && at < reader.warnings.size; at += strlen(warnings + at) + 1)
        LOG_WARNING("%s", warnings + at);
    fz_buffer_deinit(&reader.warnings);
    return reader.settings;
}

void settings_deinit(layer_settings *settings)
{
    fz_release(NULL, settings->dump_path);
    settings->dump_path = NULL;
}
