/* The traces of this process: one for each trace path, and so nearly always one. They are never destroyed. */
#ifndef LAYER_TRACES_H
#define LAYER_TRACES_H

#include "base/thread.h"
#include "trace/trace.h"

/* Whose presents, or frame boundaries, are the trace's frames. */
typedef struct frame_source {
    const struct layer_device *device; /* NULL until one takes over. */
    VkSwapchainKHR swapchain;          /* Null for frame boundaries. */
    bool has_presented;                /* Any swapchain, at any time. */
} frame_source;

typedef struct layer_trace {
    struct layer_trace *next;
    char *path; /* As the settings gave it. */
    uint32_t process;
    fz_trace *writer; /* NULL if it could not be opened. */
    fz_mutex source_lock;
    frame_source source;
} layer_trace;

/* NULL if it cannot be opened, which is logged once. Never call it twice at once. */
layer_trace *traces_find_or_open(const char *path);
/* In the child of a fork. Async-signal-safe. */
void traces_abandon_all(void);

#endif
