/* The captures of this process: one for each dump path, and so nearly always one. They are never closed. */
#ifndef LAYER_CAPTURE_H
#define LAYER_CAPTURE_H

#include "fossilize/record.h"
#include "settings.h"

typedef struct layer_capture layer_capture;

/* Installs the hooks for fork, exit and thread exit. Call it before the rest; later calls do nothing. */
void capture_init_process(void);

/* A recorder for a new device, or NULL after logging why not. */
fossilize_recorder *capture_add_device(const layer_settings *settings, layer_capture **capture);
/* Destroys that recorder. The last device folds a capture that is small or has grown by a quarter. */
void capture_remove_device(layer_capture *capture, fossilize_recorder *recorder);

/* The trace of a capture that has a device, or NULL. */
struct layer_trace *capture_trace(const layer_capture *capture);

/* False after a write error, and in the child of a fork. */
bool capture_is_recording(const layer_capture *capture);
/* Call before recording an object. False if it is not to be recorded. */
bool capture_should_record(layer_capture *capture);
/* Still true after a write error: a call must then be ended all the same, or its pipeline stays marked
 * unfinished. */
bool capture_is_usable(const layer_capture *capture);
/* A write error stops the capture. Any other error counts as a skipped object, with one warning for each
 * cause. */
void capture_report(layer_capture *capture, const fossilize_error *error);

/* Stops all recording, for a signal handler that interrupted the layer and calls exit() or Vulkan: its own
 * thread may hold the recorder's lock. The files stay as they are. */
void capture_abandon_all(void);

#endif
