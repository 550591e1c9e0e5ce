#ifndef CLI_UNPACKED_MANIFEST_H
#define CLI_UNPACKED_MANIFEST_H

#include "cli/unpacked/catalog.h"
#include "record/writer.h"

/* Once every item is in `writer`: adds the uses and marks. A pipeline that the manifest lacks comes last, in
 * the unknown environment. */
fossilize_result unpacked_read_manifest(unpacked_catalog *catalog, fz_writer *writer, fossilize_error *error);

#endif
