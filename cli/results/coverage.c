#include "cli/results/coverage.h"

#include <stdlib.h>

#include "cli/results/coverage/explain.h"
#include "cli/results/coverage/features.h"

enum {
    MAX_TRIED_MODULES = 8
};

struct cli_coverage {
    cli_contents contents;
    cli_explanation explanation;
    cli_differences differences, other_differences;
    fz_map played_by_id; /* To an fz_ref_key. Filled when first needed. */
    bool compares_environments;
    cli_feature_lists played_features, shipped_features; /* By id, and the shipped ones by fingerprint too. */
};

const char *cli_verdict_name(cli_verdict verdict)
{
    static const char *const names[CLI_VERDICT_COUNT] = {"environment", "exact",  "equivalent",
                                                         "state",       "shader", "unrecorded"};
    return names[verdict];
}

static void list_features(cli_coverage *coverage, cli_input *input, cli_feature_lists *lists)
{
    cli_features *features = cli_features_of_environments(input->index);
    FZ_FOR_EACH_USE (use, input->index) {
        uint64_t id;
        if (!cli_find_id(input, use.pipeline, &id))
            continue;
        cli_feature_lists_add(lists, id, features[use.environment]);
        const cli_content *content =
            cli_content_at(&coverage->contents, fz_map_get(&coverage->contents.by_id, id));
        if (content && lists == &coverage->shipped_features)
            cli_feature_lists_add(lists, content->fingerprint, features[use.environment]);
    }
    free(features);
}

cli_status cli_coverage_create(cli_input *shipped, cli_input *played, bool compares_environments,
                               cli_coverage **out)
{
    cli_coverage *coverage = *out = cli_allocate(1, sizeof *coverage);
    CLI_TRY(cli_contents_init(&coverage->contents, shipped, played));
    coverage->compares_environments = compares_environments && played;
    if (coverage->compares_environments) {
        list_features(coverage, shipped, &coverage->shipped_features);
        list_features(coverage, played, &coverage->played_features);
    }
    return CLI_OK;
}

void cli_coverage_destroy(cli_coverage *coverage)
{
    if (!coverage)
        return;
    cli_contents_deinit(&coverage->contents);
    cli_explanation_deinit(&coverage->explanation);
    free(coverage->differences.items);
    free(coverage->other_differences.items);
    fz_map_deinit(&coverage->played_by_id);
    cli_feature_lists_deinit(&coverage->played_features);
    cli_feature_lists_deinit(&coverage->shipped_features);
    free(coverage);
}

static void set_nearest(cli_judgement *judgement, const cli_content *nearest)
{
    judgement->has_nearest = true;
    judgement->nearest_hash = nearest->hash;
    judgement->nearest_id = nearest->id;
}

/* For a verdict whose cause is all that there is to say. */
static void explain_by(cli_explanation *explanation, const char *cause, const char *why)
{
    fz_buffer_text(&explanation->cause, cause);
    fz_buffer_text(&explanation->why, why);
}

static bool has_other_features(cli_coverage *coverage, const cli_content *pipeline)
{
    cli_explanation *explanation = &coverage->explanation;
    fz_buffer_text(&explanation->cause, "played with ");
    if (!cli_write_feature_differences(&coverage->played_features, pipeline->id, &coverage->shipped_features,
                                       pipeline->is_shipped ? pipeline->id : pipeline->fingerprint,
                                       &explanation->cause)) {
        fz_buffer_clear(&explanation->cause);
        return false;
    }
    fz_buffer_text(&explanation->why, "shipped, but ");
    fz_buffer_append(&explanation->why, explanation->cause.bytes, explanation->cause.size);
    return true;
}

static cli_verdict judge_shipped(cli_coverage *coverage, const cli_content *pipeline,
                                 const cli_content *shipped)
{
    if (coverage->compares_environments && has_other_features(coverage, pipeline))
        return CLI_VERDICT_ENVIRONMENT;
    if (shipped == pipeline)
        return CLI_VERDICT_EXACT;
    explain_by(&coverage->explanation, "equivalent to a shipped pipeline", "equivalent to ");
    cli_write_content_label(shipped, &coverage->explanation.why);
    return CLI_VERDICT_EQUIVALENT;
}

static void explain_new_module(cli_explanation *explanation, const cli_content *module)
{
    explain_by(explanation, "with the new shader ", "new shader ");
    const size_t start = explanation->why.size;
    if (module->name)
        fz_buffer_printf(&explanation->why, "%s (" FZ_HASH_FORMAT ")", module->name, module->hash);
    else
        fz_buffer_printf(&explanation->why, FZ_HASH_FORMAT, module->hash);
    cli_need_memory(!explanation->why.failed);
    fz_buffer_append(&explanation->cause, explanation->why.bytes + start, explanation->why.size - start);
}

/* No shipped pipeline has all of its shaders, so those that have one of them are tried. */
static uint32_t find_nearest_by_module(cli_coverage *coverage, const cli_content *pipeline)
{
    cli_contents *contents = &coverage->contents;
    uint32_t best = 0;
    for (size_t i = 0, tried = 0; i < contents->values.count && tried < MAX_TRIED_MODULES; i++) {
        const cli_content *module = cli_content_like(contents, contents->values.items[i].number);
        const cli_content *user = module ? cli_content_at(contents, module->first_user) : NULL;
        if (!user || user->type != pipeline->type)
            continue;
        tried++;
        const uint32_t found = cli_nearest_find(contents->nearest, cli_group_of(user), &contents->values,
                                                &coverage->other_differences);
        if (!best || coverage->other_differences.count < coverage->differences.count) {
            const cli_differences worse = coverage->differences;
            coverage->differences = coverage->other_differences;
            coverage->other_differences = worse;
            best = found;
        }
    }
    return best;
}

static void explain_state(cli_coverage *coverage, const cli_content *pipeline, cli_judgement *judgement)
{
    cli_contents *contents = &coverage->contents;
    cli_explanation *explanation = &coverage->explanation;
    const uint32_t found = cli_nearest_find(contents->nearest, cli_group_of(pipeline), &contents->values,
                                            &coverage->differences);
    const cli_content *nearest =
        cli_content_at(contents, found ? found : find_nearest_by_module(coverage, pipeline));
    if (!nearest && !pipeline->shaders) {
        explain_by(explanation, "without shaders, and like nothing shipped",
                   pipeline->is_library ? "a library without shaders, and none of those is shipped"
                                        : "a pipeline without shaders, and none of those is shipped");
        return;
    }
    if (!nearest) {
        explain_by(explanation, "with shaders that no shipped pipeline of their type uses",
                   "its shaders are shipped, but no shipped pipeline of its type uses them");
        return;
    }
    set_nearest(judgement, nearest);
    explain_by(explanation, "differing only in ", "like ");
    cli_write_content_label(nearest, &explanation->why);
    fz_buffer_text(&explanation->why, ", but ");
    cli_explain_differences(contents, &coverage->differences, explanation);
    if (!explanation->members.count) {
        CLI_PUSH(&explanation->members, "pLibraries");
        explain_by(explanation, "pLibraries", "it links other libraries");
    }
}

static void judge_content(cli_coverage *coverage, const cli_content *pipeline, cli_judgement *judgement)
{
    const cli_content *shipped =
        pipeline->is_shipped ? pipeline : cli_content_like(&coverage->contents, pipeline->fingerprint);
    judgement->id = pipeline->id;
    judgement->is_library = pipeline->is_library;
    judgement->name = judgement->name ? judgement->name : pipeline->name;
    if (shipped) {
        set_nearest(judgement, shipped);
        judgement->verdict = judge_shipped(coverage, pipeline, shipped);
    } else if (pipeline->new_module) {
        judgement->verdict = CLI_VERDICT_SHADER;
        explain_new_module(&coverage->explanation, cli_content_at(&coverage->contents, pipeline->new_module));
    } else {
        judgement->verdict = CLI_VERDICT_STATE;
        explain_state(coverage, pipeline, judgement);
    }
}

static void set_texts(cli_explanation *explanation, cli_judgement *judgement)
{
    judgement->members = explanation->members.items;
    judgement->member_count = explanation->members.count;
    judgement->why = fz_buffer_string(&explanation->why);
    judgement->cause = fz_buffer_string(&explanation->cause);
    cli_need_memory(judgement->why && judgement->cause);
}

cli_status cli_coverage_judge(cli_coverage *coverage, fz_ref played, cli_judgement *judgement)
{
    cli_input *input = coverage->contents.played.input;
    *judgement = (cli_judgement){.verdict = CLI_VERDICT_UNRECORDED,
                                 .is_played = true,
                                 .played = played,
                                 .hash = fz_index_hash(input->index, played)};
    cli_explanation_clear(&coverage->explanation);
    uint32_t number;
    CLI_TRY(cli_contents_read_played(&coverage->contents, played, &number, &judgement->name));
    if (number) {
        judge_content(coverage, cli_content_at(&coverage->contents, number), judgement);
    } else {
        judgement->id = cli_id_or_hash(input, played);
        explain_by(&coverage->explanation, "that cannot be read from their capture",
                   "it cannot be read from its capture");
    }
    set_texts(&coverage->explanation, judgement);
    return CLI_OK;
}

static bool find_played(cli_coverage *coverage, uint64_t id, fz_ref *ref)
{
    cli_input *input = coverage->contents.played.input;
    if (input && !coverage->played_by_id.count) {
        FZ_FOR_EACH_USE (use, input->index) {
            uint64_t found;
            if (cli_find_id(input, use.pipeline, &found) && !fz_map_get(&coverage->played_by_id, found))
                cli_need_memory(fz_map_put(&coverage->played_by_id, found, fz_ref_key(use.pipeline)));
        }
    }
    const uint64_t key = fz_map_get(&coverage->played_by_id, id);
    *ref = (fz_ref){(fossilize_type)(key >> 32), (uint32_t)key};
    return key != 0;
}

cli_status cli_coverage_judge_id(cli_coverage *coverage, uint64_t id, cli_judgement *judgement)
{
    fz_ref played;
    if (find_played(coverage, id, &played))
        return cli_coverage_judge(coverage, played, judgement);
    *judgement = (cli_judgement){.verdict = CLI_VERDICT_UNRECORDED, .id = id, .hash = id};
    cli_explanation_clear(&coverage->explanation);
    const cli_content *content =
        cli_content_at(&coverage->contents, fz_map_get(&coverage->contents.by_id, id));
    if (content && content->is_shipped && fz_is_pipeline(content->type)) {
        judgement->hash = content->hash;
        judge_content(coverage, content, judgement);
    } else {
        explain_by(&coverage->explanation, "that no capture holds",
                   "a trace shows it, but no capture holds it");
    }
    set_texts(&coverage->explanation, judgement);
    return CLI_OK;
}
