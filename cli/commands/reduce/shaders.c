/* The passes over SPIR-V. They remove large parts at once, and leave small changes to control flow to
 * spirv-reduce. */
#include "cli/commands/reduce/change.h"
#include "cli/commands/reduce/listing.h"

typedef void shader_edit(reduce_change *change, listing *list);

reduce_interface reduce_interface_of(fz_spirv_code code)
{
    reduce_interface found = {0};
    bool has_earlier_stage = false, has_later_stage = false, has_located_members = false;
    fz_map located = {0};
    for (fz_spirv_op op = {0}; fz_spirv_next(code, &op) && op.opcode != FzSpvOpFunction;) {
        if (op.size < 4)
            continue;
        has_earlier_stage |= op.opcode == FzSpvOpEntryPoint && op.words[1] != FzSpvExecutionModelVertex;
        has_later_stage |= op.opcode == FzSpvOpEntryPoint && op.words[1] != FzSpvExecutionModelFragment;
        has_located_members |= op.opcode == FzSpvOpMemberDecorate && op.words[3] == FzSpvDecorationLocation;
        if (op.opcode == FzSpvOpDecorate && op.words[2] == FzSpvDecorationLocation)
            cli_need_memory(fz_map_put(&located, op.words[1], 1));
        if (op.opcode != FzSpvOpVariable)
            continue;
        found.output_count += has_later_stage && op.words[3] == FzSpvStorageClassOutput;
        found.reads_earlier_stage |= has_earlier_stage && op.words[3] == FzSpvStorageClassInput &&
                                     (has_located_members || fz_map_get(&located, op.words[2]));
    }
    fz_map_deinit(&located);
    return found;
}

static void edit_module(reduce_change *change, fz_object *object, shader_edit *edit)
{
    if (object->type != FOSSILIZE_SHADER_MODULE)
        return;
    FzShaderModuleCreateInfo *module = object->info;
    listing list;
    const size_t first = change->next;
    if (listing_read(&list, fz_spirv_code_of(module)))
        edit(change, &list);
    if (first < change->next && first < change->end && change->first < change->next) {
        fz_buffer words = {0};
        listing_write(&list, &words);
        module->codeSize = words.size;
        module->pCode = fz_arena_copy(change->arena, words.bytes, words.size);
        cli_need_memory(module->pCode != NULL);
        change->is_broken = spirv_validate(module->pCode, words.size / sizeof(uint32_t), NULL) != SPIRV_VALID;
        fz_buffer_deinit(&words);
    }
    listing_deinit(&list);
}

/* A block's terminator is the instruction before the next label, or before the end of the function. */
static bool is_control_flow(const listed_op *op)
{
    return op->opcode == FzSpvOpLabel || op->opcode == FzSpvOpLoopMerge ||
           op->opcode == FzSpvOpSelectionMerge || op[1].opcode == FzSpvOpLabel ||
           op[1].opcode == FzSpvOpFunctionEnd;
}

static bool is_in_body(const listed_op *op)
{
    return op->function && op->opcode != FzSpvOpFunction && op->opcode != FzSpvOpFunctionParameter &&
           op->opcode != FzSpvOpFunctionEnd;
}

/* Makes a function one block. Blocks come after those that dominate them, so values are still defined before
 * their uses. */
static void flatten_functions(reduce_change *change, listing *list, bool keeps_instructions)
{
    for (size_t i = 0; i < list->ops.count; i++) {
        listed_op *first = &list->ops.items[i], *last = first + 1;
        if (first->opcode != FzSpvOpLabel)
            continue;
        bool has_branches = false;
        for (; last[1].opcode != FzSpvOpFunctionEnd; last++)
            has_branches |= last->opcode == FzSpvOpLabel;
        i += (size_t)(last - first);
        if (!(keeps_instructions ? has_branches : last > first + 1) || !reduce_take_edit(change))
            continue;
        for (listed_op *op = first + 1; op <= last; op++)
            op->is_removed = !keeps_instructions || is_control_flow(op) || op->opcode == FzSpvOpPhi;
        last->returns = true;
    }
}

static void empty_bodies(reduce_change *change, listing *list)
{
    flatten_functions(change, list, false);
}

static void remove_branches(reduce_change *change, listing *list)
{
    flatten_functions(change, list, true);
}

static void remove_instructions(reduce_change *change, listing *list)
{
    for (size_t i = 0; i < list->ops.count; i++) {
        listed_op *op = &list->ops.items[i];
        if (is_in_body(op) && !is_control_flow(op))
            op->is_removed = reduce_take_edit(change);
    }
}

static bool is_debug_info(const listed_op *op)
{
    return (op->opcode >= FzSpvOpSourceContinued && op->opcode <= FzSpvOpLine &&
            op->opcode != FzSpvOpString) ||
           op->opcode == FzSpvOpNoLine || op->opcode == FzSpvOpModuleProcessed;
}

static bool is_root(const listed_op *op, bool keeps_outputs)
{
    if (op->function)
        return false;
    if (op->opcode == FzSpvOpVariable)
        return keeps_outputs && op->words[3] == FzSpvStorageClassOutput;
    if (op->opcode == FzSpvOpDecorate)
        return op->words[2] == FzSpvDecorationBuiltIn && op->words[3] == FzSpvBuiltInWorkgroupSize;
    return !op->result && !listing_is_annotation(op) && !is_debug_info(op);
}

/* Marks what the entry points need. */
static void mark_used(listing *list, bool keeps_outputs)
{
    for (size_t i = 0; i < list->ops.count; i++)
        list->ops.items[i].is_marked = is_root(&list->ops.items[i], keeps_outputs);
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (size_t i = list->ops.count; i--;) {
            const listed_op *op = &list->ops.items[i];
            const bool is_used = list->ops.items[op->function ? op->function : i].is_marked;
            const uint32_t count = is_used ? listing_required_id_count(op) : 0;
            for (uint32_t k = 0; k < count; k++) {
                listed_op *definition = listing_definition(list, list->ids.items[op->first_id + k]);
                if (definition && !definition->is_marked)
                    definition->is_marked = has_changed = true;
            }
        }
    }
}

static void remove_unused(reduce_change *change, listing *list)
{
    mark_used(list, change->keeps_outputs && reduce_interface_of(list->code).output_count);
    for (size_t i = 0; i < list->ops.count; i++) {
        listed_op *op = &list->ops.items[i];
        const bool is_global = op->result && (!op->function || op->opcode == FzSpvOpFunction);
        if (is_debug_info(op) || (is_global && !op->is_marked))
            op->is_removed = reduce_take_edit(change);
    }
}

static void remove_declarations(reduce_change *change, listing *list)
{
    size_t entry_points = 0;
    for (size_t i = 0; i < list->ops.count; i++)
        entry_points += list->ops.items[i].opcode == FzSpvOpEntryPoint;
    for (size_t i = 0; i < list->ops.count; i++) {
        listed_op *op = &list->ops.items[i];
        if (op->opcode == FzSpvOpEntryPoint && entry_points > 1 && change->is_validated)
            listing_definition(list, op->words[2])->is_removed |= reduce_take_edit(change);
        else if (op->opcode == FzSpvOpExtension ||
                 (op->opcode == FzSpvOpCapability && op->words[1] != FzSpvCapabilityShader) ||
                 (op->opcode == FzSpvOpDecorate && op->words[2] == FzSpvDecorationRelaxedPrecision))
            op->is_removed = reduce_take_edit(change);
    }
}

#define SHADER_PASS(pass, label, edit)                                                                       \
    static void edit##_in_module(reduce_change *change, fz_object *object)                                   \
    {                                                                                                        \
        edit_module(change, object, edit);                                                                   \
    }                                                                                                        \
    const reduce_pass pass = {.name = (label), .edit_object = edit##_in_module}

SHADER_PASS(reduce_bodies_pass, "functions", empty_bodies);
SHADER_PASS(reduce_unused_pass, "unused code", remove_unused);
SHADER_PASS(reduce_branches_pass, "branches", remove_branches);
SHADER_PASS(reduce_instructions_pass, "instructions", remove_instructions);
SHADER_PASS(reduce_declarations_pass, "declarations", remove_declarations);
