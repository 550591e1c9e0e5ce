/* What the parts of this program share. */
#ifndef API_1_PROGRAM_H
#define API_1_PROGRAM_H

#include <stdatomic.h>
#include <stdio.h>
#include <string.h>

#include <fossilize/fossilize.h>

#define CHECK(condition) check(condition, #condition, __FILE__, __LINE__)
#define OK(call) CHECK((call) == FOSSILIZE_OK)
/* For a call that is given &error. */
#define FAILS(call, result) CHECK((call) == (result) && error.code == (result) && error.message[0])

extern fossilize_error error;
void check(bool holds, const char *text, const char *file, int line);
void write_file(const char *path, const void *bytes, size_t size);
bool file_exists(const char *path);

/* A host that counts what the library asks of it. */
typedef struct tally {
    atomic_int live_blocks;
    atomic_int messages[FOSSILIZE_LOG_INFO + 1];
    bool is_out_of_memory;
} tally;

fossilize_host host_for(tally *counts);

/* ---- scene.c: one object of each common kind ---- */

/* Each object's hash, and also its handle while it is recorded. */
enum {
    SAMPLER = 1,
    SET_LAYOUT,
    LAYOUT,
    COMPUTE_MODULE,
    VERTEX_MODULE,
    RAY_MODULE,
    PASS,
    PASS_2,
    COMPUTE,
    GRAPHICS,
    RAYS,
    OBJECT_COUNT = RAYS
};

extern const VkSamplerCreateInfo sampler_info;
extern const VkShaderModuleCreateInfo compute_code, vertex_code, fragment_code;
VkComputePipelineCreateInfo compute_info(uint64_t module, uint64_t layout);

fossilize_recorder *recorder_for(fossilize_recorder_desc desc);
void record_scene(fossilize_recorder *recorder);
/* Destroys the recorder, and opens what it held. */
fossilize_archive *archive_of(fossilize_recorder *recorder, const char *path);

/* ---- The parts ---- */

void check_recording(void);
void check_archives(fossilize_archive *scene);
void check_replay(fossilize_archive *scene);
void check_prewarm(fossilize_archive *scene, const fossilize_vulkan *vulkan);
void check_pipeline_caches(const fossilize_vulkan *vulkan);

#endif
