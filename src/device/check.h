/* Deciding, before the driver sees an object, whether a device supports it. */
#ifndef FZ_CHECK_H
#define FZ_CHECK_H

#include "device/caps.h"

/* What the users of an object must know about it: a module's entry points, a render pass's subpasses. */
typedef struct fz_traits fz_traits;

typedef struct fz_check_context {
    /* Gives the traits of a dependency. It may be NULL or return NULL; the rules that involve that dependency
     * are then not checked. */
    const fz_traits *(*traits_of)(void *user, fz_ref target);
    void *user;
    fz_arena *arena; /* For scratch, and for `traits`. */
} fz_check_context;

/* Checks a canonical object, not those that it refers to. `traits` may be NULL. Without a `device` it
 * finds only damage.
 *
 * FOSSILIZE_ERROR_UNSUPPORTED: the device lacks something. The message names it and nothing that differs from
 * object to object, so skips can be summed by message: "depthClampEnable needs the feature depthClamp".
 * FOSSILIZE_ERROR_DAMAGED: it is invalid on any device, as with an index out of range or an absent entry
 * point.
 */
fossilize_result fz_check_object(const fz_device_caps *device, const fz_object *object,
                                 const fz_check_context *context, const fz_traits **traits,
                                 fossilize_error *error);

/* The traits of an object, without checking it against a device. NULL if it is invalid, or if memory runs
 * out.
 */
const fz_traits *fz_find_traits(const fz_object *object, fz_arena *arena);

/* What objects require of a device. Where there is a choice, it names an extension rather than the Vulkan
 * version that the extension was promoted to. */
typedef struct fz_requirements {
    uint32_t minor; /* The minor Vulkan version, for what no extension provides. */
    fz_extension_set extensions;
    fz_feature_set features;
} fz_requirements;

/* Adds what a canonical object needs by itself, on any device. Start from zero. `arena` is for scratch. Fails
 * with FOSSILIZE_ERROR_DAMAGED as above. */
fossilize_result fz_add_requirements(fz_requirements *requirements, const fz_object *object, fz_arena *arena,
                                     fossilize_error *error);

#endif
