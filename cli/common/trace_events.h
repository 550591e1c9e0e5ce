/* Reads the events of a file in Chrome's Trace Event Format one by one, in bounded memory. It accepts the
 * array form and the object form, any layout, UTF-8 and UTF-16, and a file that ends early. */
#ifndef CLI_TRACE_EVENTS_H
#define CLI_TRACE_EVENTS_H

#include "json/cursor.h"

/* The members of an event, each as the JSON of its value. One that is absent has no bytes. */
typedef struct trace_event {
    fz_text phase, category, name, start, duration, thread, arguments;
} trace_event;

/* Fills the error with the cause, to which the reader adds the file and the line. */
typedef fossilize_result trace_event_visitor(void *user, const trace_event *event, fossilize_error *error);

/* `first_line` gets the line of the first event, or 0 if the file ends before one. */
fossilize_result trace_read_events(const char *path, trace_event_visitor *visit, void *user,
                                   size_t *first_line, fossilize_error *error);

/* Whether the file starts like a trace. No archive does. */
bool trace_is_trace(const char *path);

#endif
