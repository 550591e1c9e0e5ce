#include "driver.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    SUBJECT_NTH,
    SUBJECT_EVERY,
    SUBJECT_GPU,
    SUBJECT_OPCODE,
    SUBJECT_WORD,
    SUBJECT_SPEC,
    SUBJECT_KIND,
    SUBJECT_LIBRARY,
    SUBJECT_TOPOLOGY,
    SUBJECT_CULL,
    SUBJECT_FRONT_FACE,
    SUBJECT_POLYGON,
    SUBJECT_DEPTH_BIAS,
    SUBJECT_SAMPLES,
    SUBJECT_DEPTH_TEST,
    SUBJECT_DEPTH_COMPARE,
    SUBJECT_BLEND,
};

static const char *const subject_names[] = {
    "nth",        "every",   "gpu",        "opcode",        "word",       "spec",
    "kind",       "library", "topology",   "cull",          "front-face", "polygon",
    "depth-bias", "samples", "depth-test", "depth-compare", "blend",      NULL};

static const char *const place_names[] = {
    "instance",    "device",           "sampler",        "set-layout",       "pipeline-layout",
    "render-pass", "module",           "pipeline",       "create-cache",     "load-cache",
    "cache-data",  "destroy-pipeline", "destroy-device", "destroy-instance", NULL};

const char *const pipeline_kind_names[] = {"graphics", "compute", "raytracing", "shader", NULL};

/* Ends `text` at the first separator, and returns what follows it, or NULL. */
static char *split(char *text, char separator)
{
    char *at = strchr(text, separator);
    if (at)
        *at++ = '\0';
    return at;
}

static bool find_name(const char *const *names, const char *name, uint32_t *index)
{
    for (*index = 0; names[*index]; ++*index)
        if (strcmp(names[*index], name) == 0)
            return true;
    return false;
}

static bool parse_number(const char *text, long long *number)
{
    char *end;
    *number = strtoll(text, &end, 0);
    return end != text && *end == '\0';
}

static bool parse_condition(fault_rule *rule, char *text)
{
    char *value = split(text, '=');
    if (value && strcmp(text, "once") == 0) {
        rule->once_path = value;
        return true;
    }
    if (!value || rule->condition_count == MAX_CONDITIONS)
        return false;
    struct fault_condition *condition = &rule->conditions[rule->condition_count++];
    if (!find_name(subject_names, text, &condition->subject))
        return false;
    if (condition->subject == SUBJECT_KIND)
        return find_name(pipeline_kind_names, value, &condition->low) &&
               find_name(pipeline_kind_names, value, &condition->high);

    const char *last = split(value, '-');
    long long low, high;
    if (!parse_number(value, &low) || !parse_number(last ? last : value, &high))
        return false;
    condition->low = (uint32_t)low;
    condition->high = (uint32_t)high;
    return condition->subject != SUBJECT_EVERY || condition->low != 0;
}

static bool parse_rule(fault_rule *rule, char *text)
{
    char *place_name = split(text, '@');
    const char *argument = split(text, '=');
    long long number = 0;
    if (!place_name || !find_name(fault_action_names, text, &rule->action) ||
        (argument && !parse_number(argument, &number)))
        return false;
    rule->has_argument = argument != NULL;
    rule->argument = (long)number;

    char *next = split(place_name, ',');
    uint32_t place;
    if (!find_name(place_names, place_name, &place))
        return false;
    rule->place = (fault_place)place;
    while (next) {
        char *condition = next;
        next = split(condition, ',');
        if (!parse_condition(rule, condition))
            return false;
    }
    return true;
}

bool faults_parse(fault_rules *faults, const char *text)
{
    bool is_valid = snprintf(faults->text, sizeof faults->text, "%s", text) < (int)sizeof faults->text;
    for (char *next = faults->text; next && is_valid;) {
        char *rule = next + strspn(next, " ");
        next = split(rule, ';');
        if (*rule)
            is_valid = faults->count < MAX_RULES && parse_rule(&faults->rules[faults->count++], rule);
    }
    if (!is_valid)
        fprintf(stderr, "fault driver: cannot understand rule %u of \"%s\"\n", faults->count, text);
    return is_valid;
}

static bool in_range(const struct fault_condition *condition, uint32_t value)
{
    return value >= condition->low && value <= condition->high;
}

static bool any_in_range(const struct fault_condition *condition, const uint32_t *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (in_range(condition, values[i]))
            return true;
    return false;
}

static bool has_opcode(const struct fault_condition *condition, const uint32_t *words, size_t count)
{
    enum {
        HEADER_WORDS = 5
    };
    for (size_t at = HEADER_WORDS; at < count && words[at] >> 16; at += words[at] >> 16)
        if (in_range(condition, words[at] & 0xffff))
            return true;
    return false;
}

uint32_t faults_matching_code(const fault_rules *faults, const uint32_t *words, size_t count)
{
    uint32_t matching = UINT32_MAX;
    for (uint32_t i = 0; i < faults->count; i++) {
        for (uint32_t j = 0; j < faults->rules[i].condition_count; j++) {
            const struct fault_condition *condition = &faults->rules[i].conditions[j];
            if ((condition->subject == SUBJECT_OPCODE && !has_opcode(condition, words, count)) ||
                (condition->subject == SUBJECT_WORD && !any_in_range(condition, words, count)))
                matching &= ~(1U << i);
        }
    }
    return matching;
}

static bool state_matches(const struct fault_condition *condition, const fault_site *site)
{
    switch (condition->subject) {
    case SUBJECT_TOPOLOGY:
        return site->input_assembly && in_range(condition, site->input_assembly->topology);
    case SUBJECT_CULL:
        return site->rasterization && in_range(condition, site->rasterization->cullMode);
    case SUBJECT_FRONT_FACE:
        return site->rasterization && in_range(condition, site->rasterization->frontFace);
    case SUBJECT_POLYGON:
        return site->rasterization && in_range(condition, site->rasterization->polygonMode);
    case SUBJECT_DEPTH_BIAS:
        return site->rasterization && in_range(condition, site->rasterization->depthBiasEnable);
    case SUBJECT_SAMPLES:
        return site->multisample && in_range(condition, site->multisample->rasterizationSamples);
    case SUBJECT_DEPTH_TEST:
        return site->depth_stencil && in_range(condition, site->depth_stencil->depthTestEnable);
    case SUBJECT_DEPTH_COMPARE:
        return site->depth_stencil && in_range(condition, site->depth_stencil->depthCompareOp);
    default:
        return site->blend && site->blend->attachmentCount && site->blend->pAttachments &&
               in_range(condition, site->blend->pAttachments[0].blendEnable);
    }
}

static bool holds(const struct fault_condition *condition, const fault_site *site, uint32_t rule,
                  uint32_t nth)
{
    switch (condition->subject) {
    case SUBJECT_NTH:
        return in_range(condition, nth);
    case SUBJECT_EVERY:
        return nth % condition->low == 0;
    case SUBJECT_GPU:
        return in_range(condition, site->gpu);
    case SUBJECT_OPCODE:
    case SUBJECT_WORD:
        return site->code_rules >> rule & 1;
    case SUBJECT_SPEC:
        return any_in_range(condition, site->spec_values, site->spec_count);
    case SUBJECT_KIND:
        return in_range(condition, site->kind);
    case SUBJECT_LIBRARY:
        return in_range(condition, site->library);
    default:
        return state_matches(condition, site);
    }
}

VkResult faults_trigger(const fault_rules *faults, int log, const fault_site *site)
{
    static atomic_uint calls[PLACE_COUNT];
    if (faults->count == 0)
        return VK_SUCCESS;

    const uint32_t nth = atomic_fetch_add(&calls[site->place], 1) + 1;
    VkResult result = VK_SUCCESS;
    for (uint32_t i = 0; i < faults->count && result == VK_SUCCESS; i++) {
        const fault_rule *rule = &faults->rules[i];
        bool matches = rule->place == site->place;
        for (uint32_t j = 0; j < rule->condition_count && matches; j++)
            matches = holds(&rule->conditions[j], site, i, nth);
        if (!matches || (rule->once_path && !system_create_new(rule->once_path)))
            continue;
        log_event(log, "\"event\":\"fault\",\"action\":\"%s\",\"place\":\"%s\"",
                  fault_action_names[rule->action], place_names[rule->place]);
        result = fault_perform(rule);
    }
    return result;
}
