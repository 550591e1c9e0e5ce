/* Builds the list of jobs from the options that select pipelines, stages and modules. */
#include <stdlib.h>

#include "cli/archive/select.h"
#include "cli/archive/walk.h"
#include "cli/commands/disasm/disasm.h"
#include "cli/spirv/validate.h"

typedef struct planner {
    cli_input *input;
    const disasm_settings *settings;
    disasm_jobs *jobs;
    cli_selection pipelines;
    cli_selection module_filter;
    cli_ref_set covered; /* Modules that some job shows. */
    disasm_libraries libraries;
    disasm_stages stages;
} planner;

bool disasm_is_selective(const disasm_settings *settings)
{
    return settings->pipelines.count || settings->graphics_indices.count || settings->compute_indices.count ||
           settings->modules.count;
}

static bool is_wanted(void *user, const cli_stage *stage)
{
    const planner *plan = user;
    const cli_numbers *names = &plan->settings->stages;
    bool is_named = names->count == 0;
    for (size_t i = 0; i < names->count; i++)
        is_named |= strcmp(fz_spirv_stage_names[names->items[i]], fz_spirv_stage_name(stage->stage)) == 0;
    return is_named &&
           (!plan->module_filter.refs.count || cli_selection_has(&plan->module_filter, stage->module));
}

static void add_module(planner *plan, fz_ref module)
{
    if (!cli_ref_set_has(&plan->covered, module))
        CLI_PUSH(plan->jobs, (disasm_job){.kind = DISASM_JOB_MODULE, .ref = module});
    cli_ref_set_add(&plan->covered, module);
}

static cli_status add_pipeline(planner *plan, fz_ref pipeline)
{
    const disasm_settings *settings = plan->settings;
    fossilize_error error;
    uint32_t wanted = 0;
    if (disasm_libraries_load(&plan->libraries, pipeline, &wanted, &error) != FOSSILIZE_OK)
        return cli_report_unloadable(&error);
    if (settings->state && (wanted || (!settings->stages.count && !plan->module_filter.refs.count)))
        CLI_PUSH(plan->jobs, (disasm_job){.kind = DISASM_JOB_STATE, .ref = pipeline});
    if (settings->target == DISASM_ISA && wanted)
        CLI_PUSH(plan->jobs, (disasm_job){.kind = DISASM_JOB_ISA, .ref = pipeline, .stages = wanted});
    if (settings->target == DISASM_ISA)
        return CLI_OK;
    disasm_libraries_list(&plan->libraries, pipeline, settings->module_only, &plan->stages);
    for (size_t i = 0; i < plan->stages.count; i++) {
        const disasm_stage *stage = &plan->stages.items[i];
        if (settings->module_only)
            add_module(plan, stage->module);
        else
            CLI_PUSH(plan->jobs, (disasm_job){.kind = DISASM_JOB_STAGE, .ref = pipeline, .stage = *stage});
        cli_ref_set_add(&plan->covered, stage->module);
    }
    return CLI_OK;
}

static cli_status select_pipelines(planner *plan)
{
    const disasm_settings *settings = plan->settings;
    cli_input *input = plan->input;
    CLI_TRY(cli_select(input, &settings->pipelines, CLI_PIPELINE_TYPES, &plan->pipelines));
    CLI_TRY(cli_select_indices(input, &settings->graphics_indices, FOSSILIZE_GRAPHICS_PIPELINE,
                               &plan->pipelines));
    CLI_TRY(
        cli_select_indices(input, &settings->compute_indices, FOSSILIZE_COMPUTE_PIPELINE, &plan->pipelines));
    for (fossilize_type type = 0; type < FZ_STORED_TYPE_COUNT; type++)
        CLI_TRY(cli_select(input, &settings->filters[type], CLI_TYPE(type),
                           fz_is_pipeline(type) ? &plan->pipelines : &plan->module_filter));
    return CLI_OK;
}

static cli_status add_jobs(planner *plan, cli_selection *modules)
{
    const disasm_settings *settings = plan->settings;
    CLI_TRY(select_pipelines(plan));
    CLI_TRY(cli_select(plan->input, &settings->modules, CLI_TYPE(FOSSILIZE_SHADER_MODULE), modules));
    const bool takes_all = !plan->pipelines.refs.count && !modules->refs.count;
    if (takes_all)
        cli_select_all_pipelines(plan->input, &plan->pipelines);
    for (size_t i = 0; i < modules->refs.count; i++)
        add_module(plan, modules->refs.items[i]);
    for (size_t i = 0; i < plan->pipelines.refs.count; i++)
        CLI_TRY(add_pipeline(plan, plan->pipelines.refs.items[i]));

    /* The whole archive includes the modules that no pipeline uses. */
    const bool takes_rest = takes_all && settings->target != DISASM_ISA && !settings->stages.count;
    for (fz_ref ref = {FOSSILIZE_SHADER_MODULE, 0};
         takes_rest && ref.index < cli_count(plan->input, ref.type); ref.index++) {
        if (!plan->module_filter.refs.count || cli_selection_has(&plan->module_filter, ref))
            add_module(plan, ref);
    }
    return CLI_OK;
}

cli_status disasm_plan(cli_input *input, const disasm_settings *settings, disasm_jobs *jobs)
{
    planner plan = {.input = input, .settings = settings, .jobs = jobs, .covered = cli_ref_set_create(input)};
    plan.libraries = (disasm_libraries){.input = input, .is_wanted = is_wanted, .user = &plan};
    disasm_libraries_init(&plan.libraries);
    cli_selection modules = {0};
    const cli_status status = add_jobs(&plan, &modules);
    cli_selection_deinit(&modules);
    cli_selection_deinit(&plan.pipelines);
    cli_selection_deinit(&plan.module_filter);
    cli_ref_set_deinit(&plan.covered);
    disasm_libraries_deinit(&plan.libraries);
    free(plan.stages.items);
    return status;
}
