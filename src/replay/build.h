/* Creating one object. creator.c finds its dependencies, and build.c calls the driver. */
#ifndef FZ_BUILD_H
#define FZ_BUILD_H

#include "replay/accepted.h"
#include "replay/nodes.h"

typedef struct spare_loader {
    fz_loader loader;
    struct spare_loader *next;
} spare_loader;

struct fz_creator {
    fz_creator_desc desc;
    fz_nodes nodes;
    fz_ref_table accepted; /* See replay/accepted.h. Only with FZ_CHECK_UNLESS_ACCEPTED. */
    spare_loader *loaders; /* Those that no thread is using. The nodes' lock guards them. */
};

/* One call of fz_create. Its creation gets the first refusal, which the culprit's dependants then share. */
typedef struct request_state {
    fz_creator *creator;
    const fz_request *desc;
    fz_creation *creation;
    fz_loader *loader;
    bool skips_device_check; /* The driver gets the objects even if the device lacks a requirement. */
} request_state;

/* The state of creating one object, from loading it to the driver's call. */
typedef struct build {
    request_state *request;
    uint32_t depth; /* 0 for the requested object, 1 for its dependencies, and so on. */
    fz_object object;
    fz_node *node;
    size_t last_dependency; /* Where fz_build_dependency starts: they are mostly asked for in order. */
} build;

static inline fossilize_error *reason_of(const build *build)
{
    return &build->request->creation->reason;
}

/* The node of one of the object's dependencies, or NULL. */
fz_node *fz_build_dependency(build *build, fz_ref ref);
/* Puts the dependencies' handles into the create-info, and calls the driver. An error goes to reason_of. */
fossilize_result fz_build_handles(build *build);

#endif
