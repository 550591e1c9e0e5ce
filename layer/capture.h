/* The captures of this process: one for each dump path, and so nearly always one. They are never closed. */
#ifndef LAYER_CAPTURE_H
#define LAYER_CAPTURE_H

#include "fossilize/record.h"
#include "settings.h"

typedef struct layer_capture layer_capture;

/* Before anything else, and as often as you like. */
void capture_start_process(void);

/* A recorder for a new device, or NULL after saying why not. */
fossilize_recorder *capture_join(const layer_settings *settings, layer_capture **capture);
/* Folds the capture and destroys that recorder. */
void capture_leave(layer_capture *capture, fossilize_recorder *recorder);

/* False after a write error, and in the child of a fork. */
bool capture_is_recording(const layer_capture *capture);
/* Call before recording an object. False if it is not to be recorded. */
bool capture_expect_object(layer_capture *capture);
/* Still true after a write error: a call must then be ended all the same, or its mark would blame it. */
bool capture_is_usable(const layer_capture *capture);
/* A write error stops the capture. Any other error counts as a skipped object, with one warning a cause. */
void capture_report(layer_capture *capture, const fossilize_error *error);

/* For a signal handler that broke into our work and calls exit() or Vulkan: its own thread may hold the
 * recorder's lock. The files stay as they are. */
void capture_abandon_all(void);

#endif
