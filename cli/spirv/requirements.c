#include "cli/spirv/requirements.h"

#include <stdlib.h>

#include "cli/common/message.h"

typedef struct slot_list {
    FZ_VECTOR(spirv_slot) slots;
    uint32_t location; /* The next free one. */
    uint32_t steps_left;
    bool is_specializable;
} slot_list;

static void add_vector(slot_list *list, const spirv_type *type, uint32_t component, bool is_optional)
{
    uint32_t left = type->rows * (type->bits == 64 ? 2 : 1);
    component %= 4;
    for (bool continues = false; left && list->location < SPIRV_MAX_LOCATIONS;
         continues = true, component = 0) {
        const uint32_t count = left < 4 - component ? left : 4 - component;
        CLI_PUSH(&list->slots,
                 (spirv_slot){list->location++, (uint8_t)component, (uint8_t)count, (uint8_t)type->numeric,
                              (uint8_t)type->bits, continues, is_optional});
        left -= count;
    }
}

static void add_slots(slot_list *list, const spirv_type *type, uint32_t component, bool is_optional)
{
    list->is_specializable |= type->is_specializable || type->has_computed_length;
    for (uint32_t element = 0; element < type->length && list->steps_left; element++) {
        list->steps_left--;
        is_optional |= element && type->is_specializable;
        for (uint32_t i = 0; i < type->member_count; i++) {
            const spirv_member *member = &type->members[i];
            if (member->has_location && !element)
                list->location = member->location;
            add_slots(list, &member->type, member->component, is_optional);
        }
        for (uint32_t i = 0; i < type->columns; i++)
            add_vector(list, type, component, is_optional);
    }
}

static int compare_slots(const void *first, const void *second)
{
    const spirv_slot *left = first, *right = second;
    return left->location != right->location ? (int)left->location - (int)right->location
                                             : left->component - right->component;
}

static uint32_t write_slots(fz_buffer *message, const spirv_variables *variables,
                            spirv_requirements *requirements)
{
    slot_list list = {.steps_left = 16 * SPIRV_MAX_LOCATIONS};
    for (size_t i = 0; i < variables->count; i++) {
        list.location = variables->items[i].location;
        add_slots(&list, &variables->items[i].type, variables->items[i].component, false);
    }
    if (list.slots.count)
        qsort(list.slots.items, list.slots.count, sizeof(spirv_slot), compare_slots);
    fz_buffer_append(message, list.slots.items, list.slots.count * sizeof(spirv_slot));
    free(list.slots.items);
    requirements->has_specializable_slots |= list.is_specializable;
    return (uint32_t)list.slots.count;
}

static void write_lists(fz_buffer *message, const spirv_interface *shader, spirv_requirements *requirements)
{
    for (size_t i = 0; i < shader->resources.count; i++) {
        const spirv_resource *resource = &shader->resources.items[i];
        const spirv_descriptor descriptor = {
            .set = resource->set,
            .binding = resource->binding,
            .type = resource->descriptor_type,
            .count = resource->type.length,
            .count_spec_id = resource->type.length_spec_id,
            .input_index = resource->image.input_index,
            .numeric = resource->image.numeric,
            .is_specializable = resource->type.is_specializable,
            .has_unknown_length = resource->type.is_runtime_array || resource->type.has_computed_length,
            .is_multisampled = resource->image.is_multisampled,
        };
        fz_buffer_append(message, &descriptor, sizeof(descriptor));
    }
    requirements->descriptor_count = (uint32_t)shader->resources.count;
    fz_buffer_append(message, shader->constants.items, shader->constants.count * sizeof(spirv_constant));
    requirements->constant_count = (uint32_t)shader->constants.count;
    requirements->inputs.count = write_slots(message, &shader->inputs, requirements);
    requirements->outputs.count = write_slots(message, &shader->outputs, requirements);

    requirements->execution = shader->execution;
    requirements->push_constant_begin = requirements->push_constant_end = shader->push_constant_end;
    for (uint32_t i = 0; i < shader->push_constants.member_count; i++) {
        if (shader->push_constants.members[i].offset < requirements->push_constant_begin)
            requirements->push_constant_begin = shader->push_constants.members[i].offset;
    }
}

/* A message is the struct, its four lists and the entry point's name. */
void spirv_write_requirements(fz_buffer *message, const char *entry_point, uint32_t stage,
                              const spirv_interface *shader)
{
    spirv_requirements requirements = {.stage = stage, .is_known = shader != NULL};
    fz_buffer_clear(message);
    fz_buffer_append(message, &requirements, sizeof(requirements));
    if (shader)
        write_lists(message, shader, &requirements);
    fz_buffer_append(message, entry_point, strlen(entry_point) + 1);
    cli_need_memory(!message->failed);
    memcpy(message->bytes, &requirements, sizeof(requirements));
}

bool spirv_read_requirements(const void *message, size_t size, fz_arena *arena,
                             spirv_requirements *requirements)
{
    if (size <= sizeof(*requirements) || ((const char *)message)[size - 1])
        return false;
    memcpy(requirements, message, sizeof(*requirements));
    size -= sizeof(*requirements);
    const uint64_t list_size =
        requirements->descriptor_count * (uint64_t)sizeof(spirv_descriptor) +
        requirements->constant_count * (uint64_t)sizeof(spirv_constant) +
        ((uint64_t)requirements->inputs.count + requirements->outputs.count) * sizeof(spirv_slot);
    if (list_size >= size)
        return false;
    requirements->descriptors = fz_arena_copy(arena, (const char *)message + sizeof(*requirements), size);
    cli_need_memory(requirements->descriptors != NULL);
    requirements->constants =
        (const spirv_constant *)(requirements->descriptors + requirements->descriptor_count);
    requirements->inputs.items = (const spirv_slot *)(requirements->constants + requirements->constant_count);
    requirements->outputs.items = requirements->inputs.items + requirements->inputs.count;
    requirements->entry_point = (const char *)(requirements->outputs.items + requirements->outputs.count);
    return true;
}
