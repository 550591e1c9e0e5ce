/* Reading an unpacked folder's archive.json. */
#ifndef CLI_UNPACKED_MANIFEST_H
#define CLI_UNPACKED_MANIFEST_H

#include "cli/commands/unpacked/catalog.h"
#include "format/writer.h"

/* Once every item is in `writer`: adds the uses and marks. A pipeline that the manifest lacks comes last, in
 * the unknown environment. */
fossilize_result unpacked_read_manifest(unpacked_catalog *catalog, fz_writer *writer, fossilize_error *error);

#endif
