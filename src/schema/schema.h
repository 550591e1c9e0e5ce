/* Vulkan as data: the tables that generate.py writes, and how to read a struct through them.
 *
 * FzFoo in mirror.h has the layout of VkFoo, and FZ_FOO the value of VK_FOO, so nothing here depends on the
 * age of the Vulkan headers. Handles are uint64_t. */
#ifndef FZ_SCHEMA_H
#define FZ_SCHEMA_H

#include <stdbool.h>
#include <string.h>

#include "base/bits.h"
#include "fossilize/fossilize.h"
#include "schema/generated/ids.h"
#include "schema/generated/mirror.h"

/* ---- Structs ---- */

typedef enum fz_kind {
    FZ_KIND_U32,
    FZ_KIND_BOOL,
    FZ_KIND_ENUM,  /* `type` is an fz_enum_id, here and for flags. */
    FZ_KIND_FLAGS, /* Single bits (VkSampleCountFlagBits) too. */
    FZ_KIND_I32,
    FZ_KIND_FLOAT,
    FZ_KIND_U16,
    FZ_KIND_U64,
    FZ_KIND_FLAGS64,
    FZ_KIND_SIZE,
    FZ_KIND_HANDLE, /* `type` is a fossilize_type, or FZ_SAME_TYPE. */
    FZ_KIND_STRING, /* A `const char *`. */
    FZ_KIND_BYTES,  /* Always an FZ_SHAPE_ARRAY. */
    FZ_KIND_STRUCT, /* `type` is an fz_struct_id, here and for a union. */
    FZ_KIND_UNION,  /* `count` is the index of the member that selects the arm. */
} fz_kind;

typedef enum fz_shape {
    FZ_SHAPE_VALUE,
    FZ_SHAPE_FIXED,   /* `count` elements, inline. */
    FZ_SHAPE_POINTER, /* To one element. */
    FZ_SHAPE_ARRAY,   /* A pointer; `count` is the index of the member that holds the length. */
} fz_shape;

enum {
    FZ_MEMBER_COUNT = 1 << 0,      /* Some array's length. JSON has it only if no stored array implies it. */
    FZ_MEMBER_ALWAYS = 1 << 1,     /* JSON has this count, or this empty array, regardless. */
    FZ_MEMBER_NULLABLE = 1 << 2,   /* May be NULL, even with a non-zero count. */
    FZ_MEMBER_OPTIONAL = 1 << 3,   /* A value that JSON may lack; it is then zero. */
    FZ_MEMBER_WITH_STYPE = 1 << 4, /* JSON has an sType for it, although it is in no chain. */
    FZ_MEMBER_BARE = 1 << 5,       /* JSON has just each element's last member, not an object. */
    FZ_MEMBER_PER_32 = 1 << 6,     /* One element for each 32 of the count. */
    FZ_MEMBER_CODE = 1 << 7,       /* SPIR-V, which is stored outside the JSON. */
};

/* A VkPipeline member refers to a pipeline of the type that holds it. */
#define FZ_SAME_TYPE 0xffff
#define FZ_NO_STYPE UINT32_MAX
#define FZ_MAX_MEMBERS 31
/* A JSON key and its size. It is padded, so that it can be copied 16 bytes at a time. */
#define FZ_KEY(key) "\"" key "\":\0\0\0\0\0\0\0\0\0\0\0\0\0\0", sizeof(key) + 2

typedef struct fz_member {
    const char *name; /* In C, where it may reach into an embedded struct: "offset.x". */
    const char *key;  /* In JSON, with its quotes and colon. */
    uint8_t key_size;
    uint8_t kind;
    uint8_t shape;
    uint8_t count;
    uint8_t flags;
    uint16_t offset;
    uint16_t size; /* Of one element. */
    uint16_t type;
    uint32_t selection; /* In a union: the selector's value for this arm. */
} fz_member;

typedef struct fz_struct {
    const char *name;
    const char *stype_name;
    uint32_t stype; /* With one, the struct starts as an fz_chained. */
    uint16_t size;
    uint16_t origin;
    const fz_member *members; /* Without sType and pNext. */
    const uint16_t *chain;    /* The fz_struct_ids that a canonical pNext may hold, by ascending sType. */
    uint8_t member_count;
    uint8_t chain_count;
    bool dropped; /* Never part of the canonical form, and without member rows. */
    /* Masks of members: bit N is for member N. `words` has those that are a single 32-bit number. They are
     * nine in ten, so code that visits members copies them in runs or skips them.
     */
    uint32_t words;
    uint32_t branches; /* Structs and unions. */
    uint32_t handles;  /* Handles, and what may lead to one. */
} fz_struct;

typedef struct fz_chained {
    uint32_t sType;
    const struct fz_chained *pNext;
} fz_chained;

extern const fz_struct fz_structs[FZ_STRUCT_COUNT];

/* NULL if the tables do not know it. */
const fz_struct *fz_struct_of_stype(uint32_t stype);
/* NULL unless a canonical chain of `parent` may hold it. */
const fz_struct *fz_struct_in_chain_of(const fz_struct *parent, uint32_t stype);
/* The arm of a union member that `owner` selects, or NULL. Its offset is within the union. */
const fz_member *fz_union_arm(const fz_struct *type, const fz_member *member, const void *owner);

/* The first struct with this sType at or after `chain`, or NULL. */
static inline const void *fz_chain_find(const void *chain, uint32_t stype)
{
    const fz_chained *chained = chain;
    while (chained && chained->sType != stype)
        chained = chained->pNext;
    return chained;
}

static inline fz_struct_id fz_struct_id_of(const fz_struct *type)
{
    return (fz_struct_id)(type - fz_structs);
}

static inline uint32_t fz_all_members(const fz_struct *type)
{
    return (1u << type->member_count) - 1;
}

/* Nothing but 32-bit numbers, and no chain. */
static inline bool fz_is_flat(const fz_struct *type)
{
    return type->stype == FZ_NO_STYPE && type->words == fz_all_members(type);
}

/* Removes the first member from a mask and returns it:
 * for (uint32_t left = mask; left;) member = fz_take_member(type, &left); */
static inline const fz_member *fz_take_member(const fz_struct *type, uint32_t *left)
{
    const fz_member *member = &type->members[fz_lowest_bit(*left)];
    *left &= *left - 1;
    return member;
}

/* Integers, handles and the bits of floats, of 2, 4 or 8 bytes. */
static inline uint64_t fz_get_value(const void *address, size_t size)
{
    if (size == 4)
        return *(const uint32_t *)address;
    return size == 8 ? *(const uint64_t *)address : *(const uint16_t *)address;
}

static inline void fz_put_value(void *address, size_t size, uint64_t value)
{
    if (size == 4)
        *(uint32_t *)address = (uint32_t)value;
    else if (size == 8)
        *(uint64_t *)address = value;
    else
        *(uint16_t *)address = (uint16_t)value;
}

static inline void *fz_member_address(const fz_member *member, const void *owner)
{
    return (char *)owner + member->offset;
}

static inline uint64_t fz_member_value(const fz_member *member, const void *owner)
{
    return fz_get_value(fz_member_address(member, owner), member->size);
}

/* How many elements the member has if it is not NULL. */
static inline size_t fz_member_length(const fz_struct *type, const fz_member *member, const void *owner)
{
    if (member->shape != FZ_SHAPE_ARRAY)
        return member->shape == FZ_SHAPE_FIXED ? member->count : 1;
    const uint64_t count = fz_member_value(&type->members[member->count], owner);
    return (size_t)(member->flags & FZ_MEMBER_PER_32 ? (count + 31) / 32 : count);
}

/* The first element, whatever the shape. NULL for a NULL pointer. */
static inline void *fz_member_elements(const fz_member *member, const void *owner)
{
    void *address = fz_member_address(member, owner);
    return member->shape >= FZ_SHAPE_POINTER ? *(void **)address : address;
}

/* Steps into a union: gives the live arm, or NULL, and moves `owner`. Any other member stands for itself. */
static inline const fz_member *fz_live_member(const fz_struct *type, const fz_member *member,
                                              const void **owner)
{
    if (member->kind != FZ_KIND_UNION)
        return member;
    const fz_member *arm = fz_union_arm(type, member, *owner);
    *owner = fz_member_address(member, *owner);
    return arm;
}

/* ---- Enums and flags ---- */

typedef struct fz_enum_value {
    const char *name;
    uint64_t value;
    uint16_t origin;
} fz_enum_value;

typedef struct fz_enum {
    const char *name;
    const fz_enum_value *values; /* Ascending. Flags also have masks, such as VK_SHADER_STAGE_ALL. */
    uint16_t value_count;
} fz_enum;

extern const fz_enum fz_enums[FZ_ENUM_COUNT];

/* Both give NULL for what the tables do not know. Names match in any letter case. */
const fz_enum_value *fz_enum_find(fz_enum_id type, uint64_t value);
const fz_enum_value *fz_enum_find_name(fz_enum_id type, const char *name, size_t size);
/* Never NULL. */
const char *fz_vk_result_name(int32_t result);

/* ---- Versions and extensions ---- */

#define FZ_TERM_EXTENSIONS 5

/* One way to provide something. It holds on Vulkan 1.minor or later with all of these fz_extension_ids. */
typedef struct fz_term {
    uint8_t minor;
    uint8_t extension_count;
    uint16_t extensions[FZ_TERM_EXTENSIONS];
} fz_term;

/* What provides a struct or a value: any one term is enough. Origin 0 is Vulkan 1.0. */
typedef struct fz_origin {
    const fz_term *terms;
    uint8_t term_count;
} fz_origin;

typedef struct fz_extension {
    const char *name;
    bool is_device;
    uint8_t promoted_minor; /* The minor Vulkan version that it was promoted to, or 0. */
    uint16_t depends;       /* The origin that it requires. */
} fz_extension;

extern const fz_origin fz_origins[];
extern const fz_extension fz_extensions[FZ_EXTENSION_COUNT]; /* Sorted by name. */

/* FZ_EXTENSION_COUNT if unknown. */
fz_extension_id fz_extension_find(const char *name);

/* ---- Features ---- */

typedef struct fz_feature_member {
    const char *name;
    uint16_t feature; /* The same fz_feature_id in an extension's struct and in a version's. */
} fz_feature_member;

/* An fz_chained, then one VkBool32 for each member. VkPhysicalDeviceFeatures is listed under the sType of
 * VkPhysicalDeviceFeatures2, which has that layout. */
typedef struct fz_feature_struct {
    const char *name;
    const char *stype_name;
    uint32_t stype;
    uint16_t origin;
    uint16_t member_count;
    const fz_feature_member *members;
} fz_feature_struct;

extern const char *const fz_feature_names[FZ_FEATURE_COUNT];                /* Sorted. */
extern const fz_feature_struct fz_feature_structs[FZ_FEATURE_STRUCT_COUNT]; /* By ascending sType. */

/* FZ_FEATURE_COUNT if unknown. */
fz_feature_id fz_feature_find(const char *name);
/* NULL if unknown. */
const fz_feature_struct *fz_feature_struct_of_stype(uint32_t stype);

#endif
