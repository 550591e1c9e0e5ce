/* Writing a capture.
 *
 * For each object: record its create-info, create it, then attach its handle so that later create-infos can
 * use it. Nothing that you pass need outlive the call. All calls except destroy are thread-safe. A call
 * that fails leaves the recorder usable, but a file that cannot be written stays intact and takes no more
 * objects. Errors that are returned are not also logged. */
#ifndef FOSSILIZE_RECORD_H
#define FOSSILIZE_RECORD_H

#include "archive.h"
#include "common.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The handles and environment of one VkDevice, and the capture that they go to. */
typedef struct fossilize_recorder fossilize_recorder;

typedef struct fossilize_recorder_desc {
    /* A live file (UTF-8): each object is in it when its call returns, so a crash loses nothing. An existing
     * capture is extended, never replaced. It is a container whatever its extension. NULL records to memory,
     * and uses no file. */
    const char *path;
    /* Store only what this archive lacks, and what that needs. It must outlive the recorder. */
    fossilize_archive *baseline;
    /* If `path` is in use, is damaged or is not a capture, use the first free NAME.1.EXT, NAME.2.EXT and so
     * on, and log a warning. If the file is then removed or replaced, the next fold writes it again. */
    bool use_sibling;
    /* For machines that lock up: beginning a call syncs the file to disk, and folds it if it is under 1 MiB.
     */
    bool sync;
    /* Keep a sampler in memory until a set layout uses it, or its handle is forgotten. */
    bool only_used_samplers;
    /* Do not create or lock the file until there is an object to store. That call returns any error in
     * opening it. With a baseline, a run without misses then leaves no file. */
    bool open_at_first_object;
    /* Store nothing whose id is there already, whatever its hash. */
    bool match_by_id;
    fossilize_host host;
    /* Also write a trace to this file (UTF-8), or under a new name in this folder. An earlier trace is
     * replaced; any other file is left alone, and is an error. If it is in use, a sibling is taken. */
    const char *trace_path;
} fossilize_recorder_desc;

/* `desc` may be NULL. On failure *out is NULL. */
fossilize_result fossilize_recorder_create(const fossilize_recorder_desc *desc, fossilize_recorder **out,
                                           fossilize_error *error);

/* A recorder for another VkDevice: its own handles and environment, the same capture. */
fossilize_result fossilize_recorder_share(fossilize_recorder *recorder, fossilize_recorder **out,
                                          fossilize_error *error);

/* Accepts NULL. The last recorder of a live file folds it as FOSSILIZE_FOLD_IF_WORTHWHILE does. */
void fossilize_recorder_destroy(fossilize_recorder *recorder);

/* What decides how a driver compiles. Replay creates its device from this. Any member may be NULL. */
typedef struct fossilize_environment_desc {
    const VkApplicationInfo *application;
    const VkDeviceCreateInfo *device; /* Its features and extensions. */
    const VkPhysicalDeviceProperties *properties;
    const char *driver_name; /* Only for display, as in VkPhysicalDeviceDriverProperties. */
} fossilize_environment_desc;

/* Pipelines recorded from now on are listed under this environment. */
fossilize_result fossilize_recorder_set_environment(fossilize_recorder *recorder,
                                                    const fossilize_environment_desc *desc,
                                                    fossilize_error *error);

/* ---- Objects ---- */

/* Your own names for an object. Replay hands them back. Without a label, the hash is the id. */
typedef struct fossilize_label {
    uint64_t hash;    /* 0 is a hash like any other: to give only a name, set `no_hash`. */
    const char *name; /* UTF-8, or NULL. The first one stored stays. */
    bool no_hash;     /* The id is the hash. */
} fossilize_label;

/* Records the create-info of any fossilize_type, which its sType determines. It and its chain may be newer
 * than your Vulkan headers. Members that Vulkan ignores are not read. The same content under the same hash is
 * stored once. `entry` may be NULL. On failure it is still filled, with an entry that refers to no object. */
fossilize_result fossilize_record(fossilize_recorder *recorder, const void *create_info,
                                  const fossilize_label *label, fossilize_entry *entry,
                                  fossilize_error *error);

/* The same, checked by the compiler. */
fossilize_result fossilize_record_sampler(fossilize_recorder *recorder, const VkSamplerCreateInfo *info,
                                          const fossilize_label *label, fossilize_entry *entry,
                                          fossilize_error *error);
fossilize_result fossilize_record_set_layout(fossilize_recorder *recorder,
                                             const VkDescriptorSetLayoutCreateInfo *info,
                                             const fossilize_label *label, fossilize_entry *entry,
                                             fossilize_error *error);
fossilize_result fossilize_record_pipeline_layout(fossilize_recorder *recorder,
                                                  const VkPipelineLayoutCreateInfo *info,
                                                  const fossilize_label *label, fossilize_entry *entry,
                                                  fossilize_error *error);
fossilize_result fossilize_record_shader_module(fossilize_recorder *recorder,
                                                const VkShaderModuleCreateInfo *info,
                                                const fossilize_label *label, fossilize_entry *entry,
                                                fossilize_error *error);
fossilize_result fossilize_record_render_pass(fossilize_recorder *recorder,
                                              const VkRenderPassCreateInfo *info,
                                              const fossilize_label *label, fossilize_entry *entry,
                                              fossilize_error *error);
fossilize_result fossilize_record_render_pass2(fossilize_recorder *recorder,
                                               const VkRenderPassCreateInfo2 *info,
                                               const fossilize_label *label, fossilize_entry *entry,
                                               fossilize_error *error);
fossilize_result fossilize_record_compute_pipeline(fossilize_recorder *recorder,
                                                   const VkComputePipelineCreateInfo *info,
                                                   const fossilize_label *label, fossilize_entry *entry,
                                                   fossilize_error *error);
fossilize_result fossilize_record_graphics_pipeline(fossilize_recorder *recorder,
                                                    const VkGraphicsPipelineCreateInfo *info,
                                                    const fossilize_label *label, fossilize_entry *entry,
                                                    fossilize_error *error);
fossilize_result fossilize_record_raytracing_pipeline(fossilize_recorder *recorder,
                                                      const VkRayTracingPipelineCreateInfoKHR *info,
                                                      const fossilize_label *label, fossilize_entry *entry,
                                                      fossilize_error *error);

typedef struct fossilize_record_desc {
    const void *create_info;
    const fossilize_label *label;
    /* For shader objects created linked: `create_info` is an array of this many, stored as one object. */
    uint32_t linked_shader_count;
    /* For a derivative created with basePipelineIndex: the entry of that earlier element of its batch. Other
     * pipelines ignore it. */
    const fossilize_entry *base;
    /* Also do fossilize_record_call_begun, in the same write. Other types than pipelines and shader objects
     * ignore it. */
    bool begin_call;
} fossilize_record_desc;

/* fossilize_record with every option. */
fossilize_result fossilize_record_with(fossilize_recorder *recorder, const fossilize_record_desc *desc,
                                       fossilize_entry *entry, fossilize_error *error);

/* Names an object that was recorded without a name. The first name stays, and a NULL or empty one is ignored.
 * The name is outside the id. */
fossilize_result fossilize_record_name(fossilize_recorder *recorder, fossilize_entry entry, const char *name,
                                       fossilize_error *error);

/* The id that fossilize_record would give. Nothing is stored; the recorder is needed only to look up handles.
 */
fossilize_result fossilize_compute_id(fossilize_recorder *recorder, const void *create_info, uint64_t *id,
                                      fossilize_error *error);

/* Stores objects of an archive, in this order, each after all that it needs. They keep their hashes, names,
 * environments and usage; a live file gets the usage when it is folded. Only the type and index of each entry
 * are read. `copies` may be NULL, or gets the recorder's entries. It stops at the first failure. Each call
 * takes time for the whole archive, so pass many entries at once. */
fossilize_result fossilize_recorder_copy(fossilize_recorder *recorder, fossilize_archive *archive,
                                         const fossilize_entry *entries, uint32_t count,
                                         fossilize_entry *copies, fossilize_error *error);

/* ---- Handles. Pass each as (uint64_t)handle. ---- */

/* Says that `handle` was created from `entry`, which is from this capture's recorders, not from an archive.
 * Given any other, such as that of a failed call, it returns an error and attaches the handle to nothing. If
 * the object could not be created, pass 0: that is an error too, but frees what the recorder kept in memory
 * for the entry, such as an unused sampler. */
fossilize_result fossilize_record_handle(fossilize_recorder *recorder, fossilize_entry entry, uint64_t handle,
                                         fossilize_error *error);

/* Call before you destroy the handle, once for each time that you attached it. 0 is accepted. Any of the
 * three pipeline types stands for all of them, here and below. */
fossilize_result fossilize_forget_handle(fossilize_recorder *recorder, fossilize_type type, uint64_t handle,
                                         fossilize_error *error);

/* The entry, and so the hash, behind a handle. */
fossilize_result fossilize_lookup_handle(fossilize_recorder *recorder, fossilize_type type, uint64_t handle,
                                         fossilize_entry *entry, fossilize_error *error);

/* Lets later stages name this module by its VkShaderModuleIdentifierEXT. */
fossilize_result fossilize_record_module_identifier(fossilize_recorder *recorder, fossilize_entry module,
                                                    const void *identifier, size_t size,
                                                    fossilize_error *error);

/* ---- Finding the pipeline that kills a driver ---- */

/* Put these around the driver call for a pipeline or shader object. Between them, the capture lists it as
 * unfinished. Ending a call also clears the marks of earlier runs on the same driver. What only the baseline
 * has is not marked. */
fossilize_result fossilize_record_call_begun(fossilize_recorder *recorder, fossilize_entry entry,
                                             fossilize_error *error);
fossilize_result fossilize_record_call_ended(fossilize_recorder *recorder, fossilize_entry entry,
                                             fossilize_error *error);

/* For a crash handler: async-signal-safe, and waits at most a second for other threads. Adds the signal, or
 * the Windows exception code, to the marks of these begun entries, and folds a live file under 64 MiB. It
 * calls nothing of the host, and recording may go on after it. FOSSILIZE_ERROR_BUSY if the wait ran out. */
fossilize_result fossilize_record_crash(fossilize_recorder *recorder, const fossilize_entry *entries,
                                        uint32_t entry_count, uint32_t signal);

/* ---- The trace, which `fossilize hitches` reads ----
 *
 * A pipeline's creation is traced from fossilize_record_call_begun to fossilize_record_call_ended; without
 * those, from its recording to fossilize_record_handle. The calls below accept NULL, and do nothing without a
 * trace. An error in writing is logged, and stops only the trace. */

/* Call once for each frame, when you present it. */
void fossilize_trace_frame(fossilize_recorder *recorder);
/* A scene begins: a menu, a level, a loading screen. `name` is UTF-8. */
void fossilize_trace_scene(fossilize_recorder *recorder, const char *name);
/* Call for each bind of a pipeline or shader object whose handle you have attached. Only its first bind in a
 * scene is written. The others take no lock and make no system call. */
void fossilize_trace_bind(fossilize_recorder *recorder, fossilize_type type, uint64_t handle);
/* The trace's file, absolute, or NULL. Valid as long as the recorder. */
const char *fossilize_trace_path(const fossilize_recorder *recorder);

/* ---- The capture ---- */

/* How many objects it holds, with those of earlier runs. */
uint32_t fossilize_recorder_count(fossilize_recorder *recorder, fossilize_type type);

/* The live file in use, absolute and through any links, or NULL. Valid as long as the recorder.
 * Async-signal-safe. */
const char *fossilize_recorder_path(const fossilize_recorder *recorder);

typedef enum fossilize_fold_mode {
    FOSSILIZE_FOLD_ALWAYS = 0,
    FOSSILIZE_FOLD_IF_WORTHWHILE, /* Not for growth of under a quarter on over 64 MiB. */
    FOSSILIZE_FOLD_MODE_MAX_ENUM = 0x7fffffff
} fossilize_fold_mode;

/* Rewrites a live file as one plain container, atomically. Every reader takes either form. Other threads go
 * on recording without waiting for it, and what they add meanwhile stays unfolded. A file with another owner
 * or several hard links is left as it is. */
fossilize_result fossilize_recorder_fold(fossilize_recorder *recorder, fossilize_fold_mode mode,
                                         fossilize_error *error);

/* The whole capture as a folded container. Other threads' calls wait for this one. Free it with
 * fossilize_recorder_free, before the recorder. */
fossilize_result fossilize_recorder_serialize(fossilize_recorder *recorder, void **bytes, size_t *size,
                                              fossilize_error *error);
void fossilize_recorder_free(fossilize_recorder *recorder, void *bytes);

/* For the child of a fork: closes the parent's file without changing it. Async-signal-safe. Make no
 * other call on this recorder, or on one that shares its capture, not even destroy. */
void fossilize_recorder_abandon(fossilize_recorder *recorder);

#ifdef __cplusplus
}
#endif

#endif
