/* The list of all formats. The layer has only the container. */
#ifndef FZ_FORMATS_H
#define FZ_FORMATS_H

#include "archive/archive.h"

extern const fz_formats fz_all_formats;

#endif
