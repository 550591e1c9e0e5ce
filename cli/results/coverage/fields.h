/* An object as a list of numbers, so that any two can be compared without code for each struct.
 *
 * A field is one place in a create-info, such as pColorBlendState.pAttachments[1].blendEnable. It has the
 * same number in every object. A graphics stage is placed by its stage bit and a dynamic state by its value,
 * so their order is lost. Zeros and the members without effect are left out. */
#ifndef CLI_COVERAGE_FIELDS_H
#define CLI_COVERAGE_FIELDS_H

#include "base/map.h"
#include "object/object.h"

typedef enum cli_field_kind {
    CLI_FIELD_MEMBER,
    CLI_FIELD_CHAINED, /* A struct in the parent's chain. It is 1 if present, as are the last two. */
    CLI_FIELD_ELEMENT,
    CLI_FIELD_STAGE,
    CLI_FIELD_DYNAMIC_STATE,
} cli_field_kind;

typedef struct cli_field {
    uint64_t key;            /* A hash of its path. */
    const fz_member *member; /* For an element, the array's. NULL for a chained struct and a root. */
    uint32_t parent;         /* 0 for a root, which is an object itself. */
    uint32_t index;          /* Of an element; a stage bit, a dynamic state or an fz_struct_id. */
    uint32_t first_member;   /* If it is a struct: the field of its first member, once there is one. */
    cli_field_kind kind;
    bool describes_link; /* It says how a pipeline is split into libraries, so linking does not pass it on. */
} cli_field;

typedef struct cli_value {
    uint64_t number; /* For a string or bytes, a hash. For a handle, what `id_of` gave. */
    uint32_t field;
} cli_value;

typedef FZ_VECTOR(cli_value) cli_values;

/* Start from zero. */
typedef struct cli_fields {
    FZ_VECTOR(cli_field) all; /* The first is unused. */
    fz_map children;          /* From a parent, a kind and an index to a field. */
    fz_map texts;             /* From the hash of a string to its copy in `arena`. */
    fz_arena arena;
} cli_fields;

void cli_fields_deinit(cli_fields *fields);

/* Replaces `values` with those of the object. */
void cli_list_values(cli_fields *fields, const fz_object *object, fz_id_of *id_of, void *user,
                     cli_values *values);

/* Sums of these hash a list whatever its order. */
uint64_t cli_hash_value(const cli_fields *fields, cli_value value);

/* Whether its value says only that a pointer, a chained struct, a stage or a dynamic state is there. */
bool cli_field_is_presence(const cli_field *field);
/* Appends the path, less the state block or chained struct where the rest is clear: "front.failOp". */
void cli_write_field_name(const cli_fields *fields, uint32_t number, fz_buffer *out);
/* Appends "BACK" or "0.5". False, with nothing appended, for a handle or bytes. */
bool cli_write_value(const cli_fields *fields, cli_value value, fz_buffer *out);

/* A number for each field, for comparing one list with others. Start from zero. */
typedef struct cli_value_table {
    struct cli_value_slot {
        uint64_t number;
        uint64_t generation;
    } * slots;
    size_t capacity;
    uint64_t generation;
} cli_value_table;

/* Empties the table, and makes room for the fields that there are now. */
void cli_value_table_reset(cli_value_table *table, const cli_fields *fields);

static inline bool cli_value_table_has(const cli_value_table *table, uint32_t field)
{
    return table->slots[field].generation == table->generation;
}

static inline uint64_t cli_value_table_get(const cli_value_table *table, uint32_t field)
{
    return cli_value_table_has(table, field) ? table->slots[field].number : 0;
}

static inline void cli_value_table_put(cli_value_table *table, cli_value value)
{
    table->slots[value.field] = (struct cli_value_slot){value.number, table->generation};
}

/* Resets it first. */
void cli_value_table_fill(cli_value_table *table, const cli_fields *fields, const cli_value *values,
                          size_t count);

#endif
