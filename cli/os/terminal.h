/* The standard streams of a command-line program. */
#ifndef OS_TERMINAL_H
#define OS_TERMINAL_H

#include <stdint.h>
#include <stdio.h>

/* Call it first. After it, arguments and the standard streams are UTF-8 and lines end in a line feed. */
void os_terminal_start(int *argc, char ***argv);

/* The columns of the terminal behind `stream`; 0 if it is none, or cannot redraw a line. */
uint32_t os_terminal_width(FILE *stream);

#endif
