#include "encoding/scanner.h"

#include "encoding/vector/path.h"

size_t fz_json_object_size(const char *text, size_t size)
{
    return fz_vector_paths()[0]->scan_object(text, size);
}
