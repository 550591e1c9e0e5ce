/* --bisect: whether the driver is good or bad, as the exit status that `git bisect run` wants. */
#include "cli/commands/replay/replay.h"

/* Whether the outcome says nothing of how the driver compiles the pipeline. */
static bool is_untested(const replay_job *job)
{
    return job->outcome == REPLAY_SKIPPED || job->outcome == REPLAY_NOT_REACHED ||
           (job->outcome >= REPLAY_FAILED &&
            (job->flags & REPLAY_IS_DAMAGED || job->culprit_type == REPLAY_DEVICE));
}

cli_status replay_bisect_status(const replay_run *run)
{
    size_t untested = 0;
    bool lacks_device = false;
    for (size_t i = 0; i < run->result_count; i++) {
        const replay_job *job = run->results[i];
        if (job->outcome >= REPLAY_FAILED && !is_untested(job))
            return CLI_FOUND;
        untested += is_untested(job);
        lacks_device |= job->outcome >= REPLAY_FAILED && job->culprit_type == REPLAY_DEVICE;
    }
    if (run->warnings.count || (run->plan->settings->fail_on_skip && run->counts[REPLAY_SKIPPED]))
        return CLI_FOUND;
    /* A whole archive may have pipelines that no version of the driver supports. */
    const bool misses_wanted =
        untested && (run->plan->has_named || lacks_device || run->counts[REPLAY_NOT_REACHED]);
    if (misses_wanted || untested == run->result_count)
        return CLI_FAIL(
            REPLAY_BISECT_CANNOT_TELL,
            "cannot tell whether this driver is good: %zu of %zu pipelines did not reach its compiler",
            untested, run->result_count);
    return CLI_OK;
}
