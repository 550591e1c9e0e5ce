/* Valve's lists in a replay: the replay whitelist, the validation whitelist and blacklist, and the replayer
 * cache. The parent reads and writes them all. Workers see them as a byte of flags for each object. */
#include <stdlib.h>

#include "cli/commands/replay/replay.h"
#include "cli/common/text.h"

#define TAG_BIT(type) ((uint64_t)1 << fz_foz_tag_of(type))
#define PIPELINE_TAGS (TAG_BIT(FOSSILIZE_GRAPHICS_PIPELINE) | TAG_BIT(FOSSILIZE_COMPUTE_PIPELINE))

static cli_status parse_mask(const char *text, uint64_t *mask)
{
    if (!text)
        *mask = TAG_BIT(FOSSILIZE_SHADER_MODULE) | PIPELINE_TAGS;
    else if (fz_equal_ignoring_case(text, "module"))
        *mask = TAG_BIT(FOSSILIZE_SHADER_MODULE);
    else if (fz_equal_ignoring_case(text, "pipeline"))
        *mask = PIPELINE_TAGS | TAG_BIT(FOSSILIZE_RAYTRACING_PIPELINE);
    else if (!cli_parse_hex(text, mask) || !*mask)
        return CLI_BAD_USAGE("--on-disk-replay-whitelist-mask takes 'module', 'pipeline', or a hex number "
                             "with a bit for each tag, not '%s'",
                             text);
    return CLI_OK;
}

cli_status replay_open_whitelist(replay_plan *plan)
{
    const replay_list_settings *settings = &plan->settings->lists;
    if (!settings->replay_whitelist)
        return CLI_OK;
    CLI_TRY(parse_mask(settings->replay_whitelist_mask, &plan->whitelist_mask));
    fossilize_error error;
    if (raw_foz_open(&plan->whitelist, settings->replay_whitelist, &error) != FOSSILIZE_OK)
        return CLI_FAIL(CLI_BAD_INPUT, "--on-disk-replay-whitelist: %s", error.message);
    /* As in Valve's replayer, so that a list of pipelines is enough. */
    if (!plan->whitelist.numbers[fz_foz_tag_of(FOSSILIZE_SHADER_MODULE)].count)
        plan->whitelist_mask &= ~TAG_BIT(FOSSILIZE_SHADER_MODULE);
    return CLI_OK;
}

bool replay_whitelist_lacks(const replay_plan *plan, fz_ref ref)
{
    if (!plan->whitelist_mask)
        return false;
    const uint32_t tag = fz_foz_tag_of(ref.type);
    return tag < RAW_FOZ_TAG_COUNT && plan->whitelist_mask & TAG_BIT(ref.type) &&
           !raw_foz_find(&plan->whitelist, tag, fz_index_hash(plan->input.index, ref));
}

bool replay_needs_object_flags(const replay_settings *settings)
{
    const replay_list_settings *lists = &settings->lists;
    return lists->replay_whitelist || lists->validation_whitelist || lists->validation_blacklist;
}

/* The hashes of the modules in the archives that --implicit-whitelist names. */
static fz_map find_implicit_modules(const replay_plan *plan)
{
    const replay_list_settings *settings = &plan->settings->lists;
    const fz_index *index = plan->input.index;
    fz_map hashes = {0};
    for (size_t i = 0; settings->validation_whitelist && i < settings->implicit_whitelist.count; i++) {
        const uint64_t operand = settings->implicit_whitelist.items[i];
        for (size_t j = 0; operand < plan->call->operands.count && j < index->sources.count; j++) {
            const fz_source *source = &index->sources.items[j];
            if (strcmp(source->name, plan->call->operands.items[operand]) != 0)
                continue;
            const fz_entry *modules = index->entries[FOSSILIZE_SHADER_MODULE].items;
            for (uint32_t k = 0; k < source->count[FOSSILIZE_SHADER_MODULE]; k++)
                cli_need_memory(
                    fz_map_put(&hashes, modules[source->first[FOSSILIZE_SHADER_MODULE] + k].hash, 1));
        }
    }
    return hashes;
}

static void write_object_flags(replay_run *run)
{
    const replay_plan *plan = run->plan;
    size_t offset = 0;
    for (fossilize_type type = 0; type < FZ_STORED_TYPE_COUNT; type++) {
        run->shared->flag_offsets[type] = offset;
        offset += cli_count(&plan->input, type);
    }
    fz_map implicit = find_implicit_modules(plan);
    CLI_FOR_EACH_REF (ref, &plan->input) {
        const uint64_t hash = fz_index_hash(plan->input.index, ref);
        unsigned flags = replay_whitelist_lacks(plan, ref) ? REPLAY_OBJECT_HIDDEN : 0;
        if (hash_list_has(&run->lists.blacklist, ref.type, hash))
            flags |= REPLAY_OBJECT_BLACKLISTED;
        if (ref.type == FOSSILIZE_SHADER_MODULE &&
            (hash_list_has(&run->lists.whitelist, ref.type, hash) || fz_map_get(&implicit, hash)))
            flags |= REPLAY_OBJECT_WHITELISTED;
        atomic_store_explicit(replay_object_flags(run->shared, ref), (unsigned char)flags,
                              memory_order_relaxed);
    }
    fz_map_deinit(&implicit);
}

/* Valve's name for it has the low digit of each byte of the UUID first. */
static void open_replayer_cache(replay_run *run, const char *path)
{
    fz_buffer base = {0};
    fz_buffer_printf(&base, "%s.", path);
    for (size_t i = 0; i < VK_UUID_SIZE; i++) {
        const unsigned byte = run->gpu->properties.pipelineCacheUUID[i];
        fz_buffer_printf(&base, "%x%x", byte & 15, byte >> 4);
    }
    cli_need_memory(fz_buffer_string(&base) != NULL);
    hash_list_open(&run->lists.replayer_cache, base.bytes);
    fz_buffer_deinit(&base);
}

static void skip_listed_jobs(replay_run *run)
{
    for (uint32_t i = 0; i < run->shared->job_count; i++) {
        replay_job *job = &run->shared->jobs[i];
        const fz_ref ref = replay_job_ref(job);
        if (hash_list_has(&run->lists.replayer_cache, ref.type, fz_index_hash(run->plan->input.index, ref))) {
            job->outcome = REPLAY_ALREADY_WARM;
            job->flags = REPLAY_IS_LISTED;
            pool_skip_job(run->pool, i);
        }
    }
}

void replay_open_lists(replay_run *run)
{
    const replay_list_settings *settings = &run->plan->settings->lists;
    hash_list_open(&run->lists.whitelist, settings->validation_whitelist);
    hash_list_open(&run->lists.blacklist, settings->validation_blacklist);
    if (run->shared->config.has_object_flags)
        write_object_flags(run);
    if (settings->replayer_cache) {
        open_replayer_cache(run, settings->replayer_cache);
        skip_listed_jobs(run);
    }
}

/* Takes the verdicts that workers have left in the objects' flags since the last call. */
static void collect_verdicts(replay_run *run)
{
    const unsigned verdicts = REPLAY_OBJECT_VALID | REPLAY_OBJECT_INVALID;
    CLI_FOR_EACH_REF (ref, &run->plan->input) {
        atomic_uchar *flags = replay_object_flags(run->shared, ref);
        if (!(atomic_load_explicit(flags, memory_order_relaxed) & verdicts))
            continue;
        const bool is_invalid = atomic_fetch_and(flags, (unsigned char)~verdicts) & REPLAY_OBJECT_INVALID;
        hash_list_add(is_invalid ? &run->lists.blacklist : &run->lists.whitelist, ref.type,
                      fz_index_hash(run->plan->input.index, ref));
    }
}

void replay_save_lists(replay_run *run)
{
    if (run->lists.whitelist.base || run->lists.blacklist.base)
        collect_verdicts(run);
    hash_list_commit(&run->lists.whitelist);
    hash_list_commit(&run->lists.blacklist);
    hash_list_commit(&run->lists.replayer_cache);
}

bool replay_lists_have_failed(const replay_lists *lists)
{
    return lists->whitelist.has_failed || lists->blacklist.has_failed || lists->replayer_cache.has_failed;
}

void replay_close_lists(replay_lists *lists)
{
    hash_list_close(&lists->whitelist);
    hash_list_close(&lists->blacklist);
    hash_list_close(&lists->replayer_cache);
}
