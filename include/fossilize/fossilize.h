/* Fossilize records Vulkan create-infos and replays them. Include this header; its parts are the reference.
 *
 *   engine.h          Start here: wrappers for your create calls, which record, prewarm and keep a cache
 * file.
 *
 * The rest is what those are made of, for tools and for engines that want more control:
 *
 *   common.h          Results, object types, memory and logging.
 *   record.h          Writing a capture.
 *   archive.h         Opening one, in any format, and asking what it holds.
 *   replay.h          Getting its create-infos back through callbacks.
 *   device.h          Describing your VkDevice, for the next two.
 *   prewarm.h         Creating an archive's objects on it.
 *   pipeline_cache.h  Loading and saving a VkPipelineCache safely.
 *
 * The library has no global state, never prints or exits, and calls Vulkan only through pointers that you
 * hand it. Later releases add members to the ends of structs and values to enums, so start each struct from
 * zero: zero is always the default. */
#ifndef FOSSILIZE_FOSSILIZE_H
#define FOSSILIZE_FOSSILIZE_H

#include "archive.h"
#include "common.h"
#include "device.h"
#include "engine.h"
#include "pipeline_cache.h"
#include "prewarm.h"
#include "record.h"
#include "replay.h"

#endif
