/* Whether a pipeline's shaders fit its layout, vertex input, subpass and specialization, and each other.
 * docs/shipping.md lists the rules. */
#ifndef CLI_SPIRV_FIT_H
#define CLI_SPIRV_FIT_H

#include "cli/spirv/modules.h"

/* What a graphics library gives to the pipelines that link it. */
typedef struct fit_library fit_library;

typedef struct fit_checker {
    /* Set these, and leave the rest zero. The numbers are those in the pipeline that is checked. */
    const spirv_module *(*module_of)(void *user, uint64_t number);
    const fit_library *(*library_of)(void *user, uint64_t number); /* May give NULL. */
    void *user;

    bool allows_missing_attributes;
    fz_map objects; /* From an fz_ref_key to a copy of a layout's or a render pass's create-info. */
    fz_arena arena;
} fit_checker;

typedef enum fit_verdict {
    FIT_OK,
    FIT_UNCHECKED, /* No misfit was found, but the requirements of a shader are not known. */
    FIT_MISFIT,
} fit_verdict;

typedef struct fit_result {
    fit_verdict verdict;
    /* The number of the module that is unchecked, or that is a misfit whatever the other stages are. Else 0.
     */
    uint64_t module;
    const fit_library
        *library;           /* Of a graphics library that is no misfit. It lasts as long as the checker. */
    fossilize_error reason; /* Of a misfit. It has no hash in it, so equal causes have equal text. */
} fit_result;

/* Some features allow what is otherwise a misfit. They count if any environment of the index has them. */
void fit_add_environments(fit_checker *checker, const fz_index *index);
/* Call it for each object that is no pipeline, before the pipelines that refer to it are checked. */
void fit_add_object(fit_checker *checker, const fz_object *object);
void fit_check(fit_checker *checker, const fz_object *pipeline, fit_result *result);
void fit_checker_deinit(fit_checker *checker);

#endif
