/* Asking the driver for a pipeline's statistics, in a worker. */
#ifndef CLI_REPLAY_STATISTICS_H
#define CLI_REPLAY_STATISTICS_H

#include "device/caps.h"

/* The driver's own timing of a create call. Start from zero. */
typedef struct stats_feedback {
    VkPipelineCreationFeedbackCreateInfo info;
    VkPipelineCreationFeedback pipeline;
    FZ_VECTOR(VkPipelineCreationFeedback) stages;
    FZ_VECTOR(uint32_t) stage_bits;
} stats_feedback;

/* To chain to the pipeline, or NULL if the device cannot take it. */
const void *stats_feedback_chain(stats_feedback *feedback, const fz_device_caps *device);
/* Fits that chain to a pipeline's create-info. Call it before the driver. */
void stats_feedback_prepare(stats_feedback *feedback, const void *pipeline_info);
/* After the call. False if the driver gave no feedback. */
bool stats_feedback_tells_hit(const stats_feedback *feedback, bool *is_hit);
void stats_feedback_deinit(stats_feedback *feedback);

/* Appends texts, each with a terminator. For each executable they are: the values of the CSV's fixed columns
 * from the wall duration on, then a name and a value for each statistic, then an empty text. */
void stats_collect(const fz_device_caps *device, uint64_t pipeline, const stats_feedback *feedback,
                   uint64_t wall_nanoseconds, fz_buffer *out);

#endif
