/* Appends pieces of output to a worker's message. disasm.h describes their format. */
#include "cli/archive/names.h"
#include "cli/commands/disasm/disasm.h"
#include "cli/common/text.h"
#include "spirv/module.h"

void disasm_add_problem(disasm_worker *worker, disasm_piece_kind kind, const char *cause)
{
    fz_buffer_printf(&worker->message, "%c%c%c%s%c", kind, 0, 0, cause, 0);
}

void disasm_start_stage(disasm_worker *worker, fz_ref pipeline, const cli_stage *stage)
{
    const uint64_t module = fz_index_hash(worker->input->index, stage->module),
                   owner = fz_index_hash(worker->input->index, pipeline);
    const char *stage_name = fz_spirv_stage_name(stage->stage);
    fz_buffer_printf(&worker->message, "%c" FZ_HASH_FORMAT ".%s." FZ_HASH_FORMAT ".%s%c", DISASM_CODE, module,
                     cli_safe_file_name(stage->entry_point).text, owner, stage_name, 0);
    fz_buffer_printf(&worker->message, "%s %s, %s stage: module %s, entry point \"%s\"%c",
                     fossilize_type_name(pipeline.type), cli_hash_and_name(worker->input, pipeline).text,
                     stage_name, cli_hash_and_name(worker->input, stage->module).text,
                     cli_safe(stage->entry_point).text, 0);
}
