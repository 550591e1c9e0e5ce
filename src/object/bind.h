/* From the canonical form back to what a driver takes. */
#ifndef FZ_BIND_H
#define FZ_BIND_H

#include "object/object.h"

typedef struct fz_binder {
    fossilize_result (*handle)(void *user, fz_ref target, uint64_t *handle, fossilize_error *error);
    /* Creates a VkSamplerYcbcrConversion, which must live as long as the object that is being bound. */
    fossilize_result (*conversion)(void *user, const FzSamplerYcbcrConversionCreateInfo *info,
                                   uint64_t *handle, fossilize_error *error);
    /* A shader object takes its modules' code, not their handles. */
    fossilize_result (*code)(void *user, fz_ref module, const FzShaderModuleCreateInfo **info,
                             fossilize_error *error);
    void *user;
} fz_binder;

/* Puts handles in the place of references. After it `object->info` is no longer canonical, and is ready for
 * vkCreate*; for shader objects, its pShaders are. */
fossilize_result fz_bind(fz_object *object, const fz_binder *binder, fz_arena *arena, fossilize_error *error);

#endif
