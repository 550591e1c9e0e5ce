#include "settings.h"

#include <stdatomic.h>
#include <stdio.h>

#include "base/file.h"
#include "base/text.h"
#include "base/text_file.h"
#include "log.h"
#include "platform.h"
#include "schema/generated/mirror.h"

enum {
    MAX_FILE = 1 << 20,
    DEFAULT_VERBOSITY = 3
};

#define KEY_PREFIX "fossilize."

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

static bool set_path(char **path, const char *text)
{
    fz_release(NULL, *path);
    *path = fz_duplicate_string(NULL, text);
    return true;
}

static bool set_dump_path(layer_settings *settings, const char *text)
{
    return set_path(&settings->dump_path, text);
}

static bool set_trace_path(layer_settings *settings, const char *text)
{
    return set_path(&settings->trace_path, text);
}

static bool set_baseline(layer_settings *settings, const char *text)
{
    return set_path(&settings->baseline, text);
}

static bool set_names(layer_settings *settings, const char *text)
{
    return parse_switch(text, &settings->names);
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
    {"trace_path", set_trace_path, "a path"},
    {"baseline", set_baseline, "a path"},
    {"names", set_names, "0 or 1"},
    {"record", set_record, "0 or 1"},
    {"paranoid_mode", set_paranoid_mode, "0 or 1"},
    {"dump_sigsegv", set_dump_sigsegv, "0 or 1"},
    {"message_box", set_message_box, "0 or 1"},
    {"log_level", set_log_level, "off, error, warning or info"},
};

#define WARN(reader, ...)                                                                                    \
    (fz_buffer_printf(&(reader)->warnings, __VA_ARGS__), fz_buffer_append(&(reader)->warnings, "", 1))

static void apply(settings_reader *reader, const char *location, const char *name, const char *text)
{
    for (size_t i = 0; i < FZ_COUNT_OF(known_settings); i++) {
        const struct setting *setting = &known_settings[i];
        if (!fz_equal_ignoring_case(name, setting->name))
            continue;
        if (*text && !setting->set(&reader->settings, text))
            WARN(reader, "%s: ignoring \"%s\" for %s: expected %s.", location, text, name, setting->expected);
        return;
    }
    WARN(reader, "%s: ignoring \"%s\": there is no such setting.", location, name);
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
    const bool is_path = fz_has_suffix(setting->pSettingName, "_path") ||
                         fz_equal_ignoring_case(setting->pSettingName, "baseline");
    if (text && (!is_path || setting->type == FZ_LAYER_SETTING_TYPE_STRING_EXT))
        apply(reader, "VK_EXT_layer_settings", setting->pSettingName, text);
    else
        WARN(reader, "VK_EXT_layer_settings: ignoring %s: its value has the wrong type.",
             setting->pSettingName);
}

/* The specification says that the first value of a setting counts, so they are applied last to first. */
static void read_chain(settings_reader *reader, const VkBaseInStructure *chained)
{
    while (chained && (uint32_t)chained->sType != FZ_STRUCTURE_TYPE_LAYER_SETTINGS_CREATE_INFO_EXT)
        chained = chained->pNext;
    if (!chained)
        return;
    read_chain(reader, chained->pNext);
    const FzLayerSettingsCreateInfoEXT *info = (const FzLayerSettingsCreateInfoEXT *)chained;
    for (uint32_t i = info->settingCount; i--;) {
        const FzLayerSettingEXT *setting = &info->pSettings[i];
        if (setting->valueCount && strcmp(setting->pLayerName, LAYER_NAME) == 0)
            apply_typed(reader, setting);
    }
}

/* ---- vk_layer_settings.txt ---- */

/* The size of the space that `text` starts with, or 0. Text pasted from a web page or a word processor has
 * no-break and zero-width spaces, and files that were joined have a byte order mark in the middle. */
static size_t space_size(const char *text)
{
    uint32_t character = 0;
    const size_t size = fz_utf8_decode(text, &character);
    const bool is_space = character == ' ' || character == '\t' || character == '\v' || character == '\f' ||
                          character == 0xa0 || (character >= 0x2000 && character <= 0x200f) ||
                          (character >= 0x2028 && character <= 0x202f) || character == 0x205f ||
                          character == 0x2060 || character == 0x3000 || character == 0xfeff;
    return is_space ? size : 0;
}

static char *trim(char *text)
{
    while (space_size(text))
        text += space_size(text);
    char *end = text;
    for (char *at = text; *at;) {
        const size_t size = space_size(at);
        at += size ? size : 1;
        end = size ? end : at;
    }
    *end = '\0';
    return text;
}

/* The text between its quotes, or NULL if it has none. */
static char *unquote(char *text)
{
    static const char *const quotes[][2] = {
        {"\"", "\""}, {"'", "'"}, {"\xe2\x80\x9c", "\xe2\x80\x9d"}, {"\xe2\x80\x98", "\xe2\x80\x99"}};
    for (size_t i = 0; i < FZ_COUNT_OF(quotes); i++) {
        char *inside = (char *)fz_skip_prefix(text, quotes[i][0]);
        char *closing = inside ? strstr(inside, quotes[i][1]) : NULL;
        if (closing) {
            *closing = '\0';
            return inside;
        }
    }
    return NULL;
}

/* Without its quotes, or without the comment after it. A # inside a word belongs to a path. */
static char *bare_value(char *text)
{
    text = trim(text);
    char *quoted = unquote(text);
    if (quoted)
        return quoted;
    for (char *at = text; *at; at++) {
        if (at[space_size(at)] == '#' && (at == text || space_size(at))) {
            *at = '\0';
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
    char location[512];
    snprintf(location, sizeof(location), "%s:%u", path, number);
    char *equals = strchr(name, '=');
    if (!equals) {
        WARN(reader, "%s: ignoring this line: expected " KEY_PREFIX "NAME = VALUE.", location);
        return;
    }
    *equals = '\0';
    apply(reader, location, trim(name), bare_value(equals + 1));
}

static void read_lines(settings_reader *reader, const char *path, char *text)
{
    for (unsigned number = 1; *text; number++) {
        char *line = text;
        char *end = line + strcspn(line, "\n");
        text = *end ? end + 1 : end;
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
        if (fz_read_text_file(path.bytes, MAX_FILE, &text, &error) != FOSSILIZE_OK)
            WARN(reader, "Ignoring the settings file: %s.", error.message);
        else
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

/* What Valve's layer reads and this one does not. FOSSILIZE_DUMP_SYNC is not here: we always write at once.
 */
static const struct {
    const char *name, *advice;
} valve_settings[] = {
    {"dump_path_read_only",
     "To record only what an archive lacks, use `fossilize capture --baseline ARCHIVE`"},
    {"application_info_filter_path",
     "Every program is recorded; set FOSSILIZE_RECORD=0 for those that should not be"},
    {"last_use_tag", "No times of last use are kept; record each session to its own FOSSILIZE_DUMP_PATH, and "
                     "merge the recent ones"},
    {"identifier_dump_path", "Pipelines given by an earlier run's module identifiers are skipped; record a "
                             "run with the program's own cache empty"},
    {"pipeline_use_dump_path",
     "Set FOSSILIZE_TRACE_PATH for a trace, which lists the pipelines that were bound"},
    {"precompile_qa",
     "Use `fossilize replay --check` on the capture to see which pipelines are in the cache"},
};

static void warn_of_valve_settings(settings_reader *reader)
{
    static atomic_bool has_warned;
    if (reader->settings.is_off || atomic_exchange(&has_warned, true))
        return;
    fz_buffer value = {0};
    for (size_t i = 0; i < FZ_COUNT_OF(valve_settings); i++) {
        if (platform_setting(valve_settings[i].name, &value))
            WARN(reader, "Ignoring %s, which only Valve's layer reads. %s.",
                 settings_variables_for(valve_settings[i].name).own, valve_settings[i].advice);
    }
    fz_buffer_deinit(&value);
}

layer_settings settings_read(const void *chain)
{
    settings_reader reader = {
        .settings = {.names = true, .message_box = true, .verbosity = DEFAULT_VERBOSITY}};
    read_chain(&reader, chain);
    read_file(&reader);
    read_environment(&reader);
    warn_of_valve_settings(&reader);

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
    fz_release(NULL, settings->trace_path);
    fz_release(NULL, settings->baseline);
    settings->dump_path = settings->trace_path = settings->baseline = NULL;
}
