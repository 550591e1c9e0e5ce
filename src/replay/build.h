/* One object on its way through a creator. creator.c gathers what it needs, and build.c calls the driver. */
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
    fz_accepted accepted;
    spare_loader *loaders; /* Those that no thread is using. The nodes' lock guards them. */
};

/* One request. Its result holds the first refusal, which the objects above the culprit then share. */
typedef struct job {
    fz_creator *creator;
    const fz_request *request;
    fz_creation *result;
    fz_loader *loader;
    bool is_trusted; /* The driver gets its objects even if the device lacks something. */
} job;

/* One object on its way. */
typedef struct build {
    job *job;
    uint32_t depth;
    fz_object object;
    fz_node *node;
    size_t last_need; /* References are mostly asked for in order. */
} build;

static inline fossilize_error *reason_of(const build *build)
{
    return &build->job->result->reason;
}

/* Among the needs that were gathered, or NULL. */
fz_node *fz_build_need(build *build, fz_ref ref);
/* Puts their handles into the create-info, and calls the driver. An error goes to reason_of. */
fossilize_result fz_build_handles(build *build);

#endif
