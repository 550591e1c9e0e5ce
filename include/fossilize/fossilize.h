/* Fossilize records Vulkan create-infos and replays them. Include this header; its parts are the reference.
 *
 *   common.h    Results, object types, memory and logging.
 *   record.h    Writing a capture.
 *   archive.h   Opening one, in any format.
 *   replay.h    Getting its create-infos back through callbacks.
 *
 * The library has no global state, never prints or exits, and calls Vulkan only through pointers that you
 * hand it. Later releases add members to the ends of structs and values to enums, so start each struct from
 * zero: zero is always the default. */
#ifndef FOSSILIZE_FOSSILIZE_H
#define FOSSILIZE_FOSSILIZE_H

#include "archive.h"
#include "common.h"
#include "record.h"
#include "replay.h"

#endif
