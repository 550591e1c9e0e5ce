/* A handle is a slot number, from 1, under a serial number. Without the serial, values come back at once
 * after destruction, and repeat across types and devices, as Vulkan allows. */
#include "driver.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    SLOTS_PER_BLOCK = 16384
};

/* Slots never move, so reading one needs no lock. */
struct object_slot {
    object value;
    uint64_t handle; /* When free: the next free slot's number, above a slot number of 0. */
};

static const char *const type_names[OBJECT_TYPE_COUNT] = {
    "samplers",  "conversions",   "setLayouts", "pipelineLayouts", "renderPasses", "shaderModules",
    "pipelines", "shaderObjects", "binaries",   "caches",          "operations"};

static struct object_slot *slot_at(const object_table *table, uint32_t number)
{
    const uint32_t block = number / SLOTS_PER_BLOCK;
    if (block >= MAX_SLOT_BLOCKS || !table->blocks[block])
        return NULL;
    return &table->blocks[block][number % SLOTS_PER_BLOCK];
}

static uint32_t take_slot(object_table *table)
{
    uint32_t number = table->first_free;
    if (number) {
        table->first_free = (uint32_t)(slot_at(table, number)->handle >> 32);
        return number;
    }
    number = ++table->used;
    const uint32_t block = number / SLOTS_PER_BLOCK;
    if (block < MAX_SLOT_BLOCKS && !table->blocks[block])
        table->blocks[block] = calloc(SLOTS_PER_BLOCK, sizeof(struct object_slot));
    if (!slot_at(table, number)) {
        fprintf(stderr, "fault driver: no room for another object\n");
        abort();
    }
    return number;
}

uint64_t handle_create(VkDevice device, object_type type, object value)
{
    static atomic_uint serial;
    object_table *table = &device->objects[type];
    spin_lock(&table->lock);
    const uint32_t number = take_slot(table);
    if (++table->live > table->peak)
        table->peak = table->live;
    spin_unlock(&table->lock);

    uint64_t handle = number;
    if (!device->settings->reuse_handles)
        handle |= (uint64_t)(atomic_fetch_add_explicit(&serial, 1, memory_order_relaxed) + 1) << 32;
    *slot_at(table, number) = (struct object_slot){value, handle};
    return handle;
}

static struct object_slot *find_live(VkDevice device, object_type type, uint64_t handle)
{
    if (!handle)
        return NULL;
    struct object_slot *slot = slot_at(&device->objects[type], (uint32_t)handle);
    if (slot && slot->handle == handle)
        return slot;
    if (device->settings->check_handles) {
        fprintf(stderr, "fault driver: 0x%" PRIx64 " is none of this device's live %s\n", handle,
                type_names[type]);
        abort();
    }
    return NULL;
}

object handle_get(VkDevice device, object_type type, uint64_t handle)
{
    const struct object_slot *slot = find_live(device, type, handle);
    return slot ? slot->value : (object){.key = 0};
}

void handle_destroy(VkDevice device, object_type type, uint64_t handle)
{
    struct object_slot *slot = find_live(device, type, handle);
    if (!slot)
        return;
    object_table *table = &device->objects[type];
    spin_lock(&table->lock);
    slot->handle = (uint64_t)table->first_free << 32;
    table->first_free = (uint32_t)handle;
    table->live--;
    spin_unlock(&table->lock);
}

void handles_report_and_free(VkDevice device)
{
    char peak[400], left[400];
    int peak_size = 0, left_size = 0;
    for (int type = 0; type < OBJECT_TYPE_COUNT; type++) {
        const object_table *table = &device->objects[type];
        peak_size += snprintf(peak + peak_size, 36, ",\"%s\":%u", type_names[type], table->peak);
        left_size += snprintf(left + left_size, 36, ",\"%s\":%u", type_names[type], table->live);
        for (int block = 0; block < MAX_SLOT_BLOCKS && table->blocks[block]; block++)
            free(table->blocks[block]);
    }
    log_event(device->settings->counts, "\"peak\":{%s},\"left\":{%s}", peak + 1, left + 1);
}
