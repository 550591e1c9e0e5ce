/* The canonical form: a create-info in mirror structs, with ignored members cleared, chains sorted and
 * process-local structs gone. Where Vulkan has a handle, it has a number: the target's index plus one, or
 * 0 for none. A sampler's chain holds its conversion's create-info, a derivative names its base by number,
 * and shader objects are an FzShaderSet whose code is in modules. */
#ifndef FZ_OBJECT_H
#define FZ_OBJECT_H

#include "base/arena.h"
#include "base/buffer.h"
#include "schema/schema.h"

/* The types that an archive holds: all but conversions. */
#define FZ_STORED_TYPE_COUNT FOSSILIZE_YCBCR_CONVERSION

enum {
    FZ_MAX_OBJECT_SIZE = 256 << 20, /* Of one object's JSON or code, stored or decoded. */
    FZ_MAX_ARRAY_SIZE = 64 << 20,   /* Of all its arrays together, once read. */
    FZ_MAX_CHAIN_LENGTH = 256,
    FZ_MAX_NESTING = 64,
};

typedef struct fz_ref {
    fossilize_type type;
    uint32_t index;
} fz_ref;

/* One handle member of an object. */
typedef struct fz_ref_slot {
    fz_ref target;
    uint64_t *slot;
} fz_ref_slot;

typedef struct fz_object {
    fossilize_type type;
    uint32_t index;
    uint64_t id;
    uint64_t hash;
    const char *name; /* Or NULL. */
    const fz_struct *schema;
    void *info;
    fz_ref_slot *references; /* The non-null ones, in member order, with repeats. */
    size_t reference_count;
} fz_object;

/* "graphicsPipelines", as files and --json have it. */
const char *fz_type_key(fossilize_type type);
/* For a render pass, the first kind. */
const fz_struct *fz_schema_of_type(fossilize_type type);
/* FOSSILIZE_TYPE_COUNT for the sType of no object. */
fossilize_type fz_type_of_stype(uint32_t stype);
/* FOSSILIZE_ERROR_UNSUPPORTED, for a struct that a chain of `parent` cannot hold. */
fossilize_result fz_fail_on_stype(fossilize_error *error, const fz_struct *parent, uint32_t stype);

/* What a driver compiles: the three pipeline types and shader objects. */
static inline bool fz_is_pipeline(fossilize_type type)
{
    return type >= FOSSILIZE_COMPUTE_PIPELINE && type <= FOSSILIZE_SHADER_OBJECT;
}

/* A module from an archive without code has its size and id, and no words. */
static inline bool fz_lacks_code(const fz_object *object)
{
    return object->schema == &fz_structs[FZ_STRUCT_ShaderModuleCreateInfo] &&
           !((const FzShaderModuleCreateInfo *)object->info)->pCode;
}

/* What a handle member of an object of type `owner` refers to. */
static inline fossilize_type fz_target_type(fossilize_type owner, const fz_member *member)
{
    return member->type == FZ_SAME_TYPE ? owner : (fossilize_type)member->type;
}

/* The target of a number that is not 0. */
static inline fz_ref fz_target_of(fossilize_type type, uint64_t number)
{
    const fz_ref target = {type, (uint32_t)(number - 1)};
    return target;
}

static inline uint64_t fz_ref_key(fz_ref ref)
{
    return (uint64_t)ref.type << 32 | ref.index;
}

/* Calls `visit` on a struct, then on each struct that it chains, embeds or points to, to any depth. `visit`
 * may change the struct that it is given. Stops, and gives false, when `visit` does. */
typedef bool fz_visitor(void *user, const fz_struct *type, void *value);
bool fz_visit(const fz_struct *type, void *value, fz_visitor *visit, void *user);

/* Fills `references`. Call it again after an edit. False when memory runs out, here and below. */
bool fz_find_references(fz_object *object, fz_arena *arena);
/* A deep copy of a canonical struct, or NULL. */
void *fz_clone(const fz_struct *type, const void *value, fz_arena *arena);
/* Makes a shallow copy a deep one. */
bool fz_deep_copy_in_place(const fz_struct *type, void *value, fz_arena *arena);

typedef uint64_t fz_id_of(void *user, fz_ref target);
/* Sets `id` from `schema` and `info`. A module that lacks its code keeps its id. The function is frozen:
 * docs/format.md defines it. */
bool fz_compute_id(fz_object *object, fz_id_of *id_of, void *user, fz_buffer *scratch);

#endif
