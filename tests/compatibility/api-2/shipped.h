/* A shipped archive without code: two compute pipelines, of which "menu" binds the first and "harbour" both.
 */
#ifndef API_2_SHIPPED_H
#define API_2_SHIPPED_H

#include "program.h"

enum {
    MENU_PIPELINE = 10,
    HARBOUR_PIPELINE
};

typedef struct shipped {
    char bytes[4096];
    uint64_t pipeline_ids[2];
    bool withholds_code;
    int code_requests;
    fossilize_archive_desc desc;
} shipped;

extern const VkShaderModuleCreateInfo fill_info;
extern const VkPipelineLayoutCreateInfo layout_info;

/* Each of the flags 0 and 1 gives one of the shipped pipelines. */
VkComputePipelineCreateInfo describe_pipeline(VkPipelineCreateFlags flags, VkShaderModule module,
                                              VkPipelineLayout layout);
void make_shipped(shipped *out);

#endif
