/* The passes over SPIR-V. They take big steps that spirv-reduce lacks, and leave it the fine work on control
 * flow. */
#include "cli/commands/reduce/change.h"
#include "cli/commands/reduce/listing.h"

enum {
    MODEL_VERTEX = 0,
    MODEL_FRAGMENT = 4,
    STORAGE_INPUT = 1,
    STORAGE_OUTPUT = 3,
    DECORATION_RELAXED_PRECISION = 0,
    DECORATION_BUILT_IN = 11,
    DECORATION_LOCATION = 30,
    BUILT_IN_WORKGROUP_SIZE = 25,
    CAPABILITY_SHADER = 1,
};

typedef void shader_edit(reduce_change *change, listing *list);

reduce_interface reduce_interface_of(spirv_code code)
{
    reduce_interface found = {0};
    bool has_earlier_stage = false, has_later_stage = false, has_located_members = false;
    fz_map located = {0};
    for (spirv_instruction op = {0}; spirv_next(code, &op) && op.opcode != SPIRV_OP_FUNCTION;) {
        if (op.size < 4)
            continue;
        has_earlier_stage |= op.opcode == SPIRV_OP_ENTRY_POINT && op.words[1] != MODEL_VERTEX;
        has_later_stage |= op.opcode == SPIRV_OP_ENTRY_POINT && op.words[1] != MODEL_FRAGMENT;
        has_located_members |= op.opcode == SPIRV_OP_MEMBER_DECORATE && op.words[3] == DECORATION_LOCATION;
        if (op.opcode == SPIRV_OP_DECORATE && op.words[2] == DECORATION_LOCATION)
            cli_need_memory(fz_map_put(&located, op.words[1], 1));
        if (op.opcode != SPIRV_OP_VARIABLE)
            continue;
        found.output_count += has_later_stage && op.words[3] == STORAGE_OUTPUT;
        found.reads_earlier_stage |= has_earlier_stage && op.words[3] == STORAGE_INPUT &&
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
    if (listing_read(&list, spirv_code_of(module)))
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

/* What ends a block comes just before the next one, or the function's end. */
static bool is_control_flow(const listed_op *op)
{
    return op->opcode == SPIRV_OP_LABEL || op->opcode == SPIRV_OP_LOOP_MERGE ||
           op->opcode == SPIRV_OP_SELECTION_MERGE || op[1].opcode == SPIRV_OP_LABEL ||
           op[1].opcode == SPIRV_OP_FUNCTION_END;
}

static bool is_in_body(const listed_op *op)
{
    return op->function && op->opcode != SPIRV_OP_FUNCTION && op->opcode != SPIRV_OP_FUNCTION_PARAMETER &&
           op->opcode != SPIRV_OP_FUNCTION_END;
}

/* Makes a function one block. Blocks come after those that dominate them, so values are still defined in
 * time. */
static void straighten_functions(reduce_change *change, listing *list, bool keeps_work)
{
    for (size_t i = 0; i < list->ops.count; i++) {
        listed_op *first = &list->ops.items[i], *last = first + 1;
        if (first->opcode != SPIRV_OP_LABEL)
            continue;
        bool has_branches = false;
        for (; last[1].opcode != SPIRV_OP_FUNCTION_END; last++)
            has_branches |= last->opcode == SPIRV_OP_LABEL;
        i += (size_t)(last - first);
        if (!(keeps_work ? has_branches : last > first + 1) || !reduce_take(change))
            continue;
        for (listed_op *op = first + 1; op <= last; op++)
            op->is_removed = !keeps_work || is_control_flow(op) || op->opcode == SPIRV_OP_PHI;
        last->returns = true;
    }
}

static void empty_bodies(reduce_change *change, listing *list)
{
    straighten_functions(change, list, false);
}

static void remove_branches(reduce_change *change, listing *list)
{
    straighten_functions(change, list, true);
}

static void remove_instructions(reduce_change *change, listing *list)
{
    for (size_t i = 0; i < list->ops.count; i++) {
        listed_op *op = &list->ops.items[i];
        if (is_in_body(op) && !is_control_flow(op))
            op->is_removed = reduce_take(change);
    }
}

static bool is_debug_info(const listed_op *op)
{
    return (op->opcode >= SPIRV_OP_SOURCE_CONTINUED && op->opcode <= SPIRV_OP_LINE &&
            op->opcode != SPIRV_OP_STRING) ||
           op->opcode == SPIRV_OP_NO_LINE || op->opcode == SPIRV_OP_MODULE_PROCESSED;
}

static bool is_root(const listed_op *op, bool keeps_outputs)
{
    if (op->function)
        return false;
    if (op->opcode == SPIRV_OP_VARIABLE)
        return keeps_outputs && op->words[3] == STORAGE_OUTPUT;
    if (op->opcode == SPIRV_OP_DECORATE)
        return op->words[2] == DECORATION_BUILT_IN && op->words[3] == BUILT_IN_WORKGROUP_SIZE;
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
            const uint32_t count = !is_used ? 0 : op->opcode == SPIRV_OP_ENTRY_POINT ? 1 : op->id_count;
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
        const bool is_global = op->result && (!op->function || op->opcode == SPIRV_OP_FUNCTION);
        if (is_debug_info(op) || (is_global && !op->is_marked))
            op->is_removed = reduce_take(change);
    }
}

static void remove_declarations(reduce_change *change, listing *list)
{
    size_t entry_points = 0;
    for (size_t i = 0; i < list->ops.count; i++)
        entry_points += list->ops.items[i].opcode == SPIRV_OP_ENTRY_POINT;
    for (size_t i = 0; i < list->ops.count; i++) {
        listed_op *op = &list->ops.items[i];
        if (op->opcode == SPIRV_OP_ENTRY_POINT && entry_points > 1 && change->is_validated)
            listing_definition(list, op->words[2])->is_removed |= reduce_take(change);
        else if (op->opcode == SPIRV_OP_EXTENSION ||
                 (op->opcode == SPIRV_OP_CAPABILITY && op->words[1] != CAPABILITY_SHADER) ||
                 (op->opcode == SPIRV_OP_DECORATE && op->words[2] == DECORATION_RELAXED_PRECISION))
            op->is_removed = reduce_take(change);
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
