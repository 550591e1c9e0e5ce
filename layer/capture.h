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
/* The same before ending a call. That is tried after a write error too, or a mark would blame it wrongly. */
bool capture_expect_change(layer_capture *capture);
/* A write error stops the capture. Any other error counts as a skipped object, with one warning a cause. */
void capture_report(layer_capture *capture, const fossilize_error *error);

#endif
