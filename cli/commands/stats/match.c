#include "cli/commands/stats/match.h"

#include <stdlib.h>

#include "base/file.h"
#include "base/hash.h"
#include "base/text.h"
#include "cli/results/cell.h"

typedef uint64_t key_function(const stats_row *row);

typedef struct keyed_group {
    uint64_t key;
    stats_group *group;
} keyed_group;

static int compare_keyed(const void *first, const void *second)
{
    const keyed_group *left = first, *right = second;
    if (left->key != right->key)
        return left->key < right->key ? -1 : 1;
    return (left->group > right->group) - (left->group < right->group);
}

/* Pairs the groups that have no partner yet and the same key. Several with one key are paired in order. */
static void pair_by_key(stats_groups groups[STATS_SIDES], key_function *key_of)
{
    FZ_VECTOR(keyed_group) sorted[STATS_SIDES] = {0};
    for (size_t side = 0; side < STATS_SIDES; side++) {
        for (size_t i = 0; i < groups[side].count; i++) {
            stats_group *group = &groups[side].items[i];
            if (!group->partner)
                CLI_PUSH(&sorted[side], (keyed_group){key_of(group->rows), group});
        }
        if (sorted[side].count)
            qsort(sorted[side].items, sorted[side].count, sizeof(keyed_group), compare_keyed);
    }
    for (size_t i = 0, k = 0; i < sorted[STATS_BEFORE].count && k < sorted[STATS_AFTER].count;) {
        const keyed_group before = sorted[STATS_BEFORE].items[i], after = sorted[STATS_AFTER].items[k];
        if (before.key == after.key) {
            before.group->partner = after.group;
            after.group->partner = before.group;
        }
        i += before.key <= after.key;
        k += after.key <= before.key;
    }
    free(sorted[STATS_BEFORE].items);
    free(sorted[STATS_AFTER].items);
}

static uint64_t text_key(const char *text)
{
    return fz_xxh3(text, strlen(text));
}

static uint64_t hash_key(const stats_row *row)
{
    return text_key(stats_short_hash(row));
}

static uint64_t hash_and_path_key(const stats_row *row)
{
    return fz_map_key(hash_key(row), text_key(row->database));
}

static uint64_t hash_and_file_name_key(const stats_row *row)
{
    return fz_map_key(hash_key(row), text_key(fz_path_name(row->database)));
}

void stats_match_pipelines(const stats_sheet sheets[STATS_SIDES], stats_groups groups[STATS_SIDES])
{
    for (size_t side = 0; side < STATS_SIDES; side++) {
        groups[side].count = 0;
        for (size_t i = 0; i < sheets[side].rows.count; i++) {
            const stats_row *row = &sheets[side].rows.items[i];
            if (i == 0 || hash_and_path_key(row) != hash_and_path_key(row - 1))
                CLI_PUSH(&groups[side], (stats_group){.rows = row});
            groups[side].items[groups[side].count - 1].count++;
        }
    }
    /* One hash may be in several archives, and an archive may have another path on the other side. */
    pair_by_key(groups, hash_and_path_key);
    pair_by_key(groups, hash_and_file_name_key);
    pair_by_key(groups, hash_key);
}

/* What drivers call the stages. The first match counts, so longer names come first. */
static const struct stage_name {
    const char *name, *stage;
} stage_names[] = {
    {"tessellation control", "tesc"},
    {"tessellation evaluation", "tese"},
    {"vertex", "vert"},
    {"geometry", "geom"},
    {"fragment", "frag"},
    {"compute", "comp"},
    {"task", "task"},
    {"mesh", "mesh"},
    {"tcs", "tesc"},
    {"tes", "tese"},
    {"vs", "vert"},
    {"gs", "geom"},
    {"fs", "frag"},
    {"cs", "comp"},
    {"shaders", NULL},
    {"shader", NULL},
};

/* Reads one word or stage name, and the spaces after it. NULL if it is not in the table. */
static const struct stage_name *next_word(const char **text)
{
    const struct stage_name *found = NULL;
    const char *end = *text + strcspn(*text, " ");
    for (size_t i = 0; !found && i < FZ_COUNT_OF(stage_names); i++) {
        const char *rest = fz_skip_prefix(*text, stage_names[i].name);
        if (rest && (!*rest || *rest == ' ')) {
            found = &stage_names[i];
            end = rest;
        }
    }
    *text = end + strspn(end, " ");
    return found;
}

const char *stats_stage_of(const char *executable)
{
    const char *stage = NULL;
    while (*executable) {
        const struct stage_name *name = next_word(&executable);
        stage = name && name->stage ? name->stage : stage;
    }
    return stage;
}

static uint64_t name_key(const stats_row *row)
{
    return cell_name_key(row->executable);
}

/* Equal for one driver release's "GS Copy Shader" and another's "geometry copy". */
static uint64_t stage_words_key(const stats_row *row)
{
    uint64_t key = 0;
    for (const char *text = row->executable, *word = text; *text; word = text) {
        const struct stage_name *name = next_word(&text);
        if (name && name->stage)
            key = fz_map_key(key, text_key(name->stage));
        for (; !name && word < text && *word != ' '; word++)
            key = fz_map_key(key, (unsigned char)fz_to_lower(*word));
    }
    return key;
}

void stats_match_executables(const stats_group *pipeline_before, stats_groups groups[STATS_SIDES])
{
    const stats_group *const pipelines[STATS_SIDES] = {pipeline_before, pipeline_before->partner};
    for (size_t side = 0; side < STATS_SIDES; side++) {
        groups[side].count = 0;
        for (size_t i = 0; i < pipelines[side]->count; i++)
            CLI_PUSH(&groups[side], (stats_group){.rows = &pipelines[side]->rows[i], .count = 1});
    }
    pair_by_key(groups, name_key);
    pair_by_key(groups, stage_words_key);
}
