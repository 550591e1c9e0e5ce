#include "schema/formats.h"

const fz_format_layout *fz_find_format_layout(uint32_t format)
{
    for (size_t i = 0; i < fz_format_layout_count; i++) {
        if (fz_format_layouts[i].format == format)
            return &fz_format_layouts[i];
    }
    return NULL;
}
