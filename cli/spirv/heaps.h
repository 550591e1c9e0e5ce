/* SPIRV-Cross cannot parse a module that uses VK_EXT_descriptor_heap. Such a module needs no layout, so its
 * declarations are all that reflection must see. */
#ifndef CLI_SPIRV_HEAPS_H
#define CLI_SPIRV_HEAPS_H

#include "base/buffer.h"
#include "spirv/module.h"

bool spirv_uses_heaps(fz_spirv_code code);
/* Appends a copy of the module with empty functions, and with older instructions in place of those of heaps.
 * It is only for reflection. False if the module also has descriptors with a binding, whose use it would
 * hide. */
bool spirv_copy_without_heaps(fz_spirv_code code, fz_buffer *copy);

#endif
