/* An archive as a folder that a person can edit. docs/commands.md describes it.
 *
 *   archive.json               Which pipeline was created in which environment, in order; the unfinished
 * ones. environments/NAME.json TYPE/NAME.json             One object. A reference is the NAME of its target.
 *   shaderModules/NAME.spv     Or NAME.spvasm. */
#ifndef CLI_UNPACKED_LAYOUT_H
#define CLI_UNPACKED_LAYOUT_H

#include "archive/index.h"

#define UNPACKED_MANIFEST "archive.json"
#define UNPACKED_VERSION 1

#endif
