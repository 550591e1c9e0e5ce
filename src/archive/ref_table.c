#include "archive/ref_table.h"

bool fz_ref_table_init(fz_ref_table *table, const fz_index *index, size_t element_size,
                       const fossilize_host *host)
{
    size_t total = 1;
    for (size_t type = 0; type < FZ_STORED_TYPE_COUNT; type++)
        total += index->entries[type].count;
    *table = (fz_ref_table){.host = host, .element_size = element_size};
    table->elements[0] = fz_allocate(host, total, element_size);
    for (size_t type = 1; type < FZ_STORED_TYPE_COUNT && table->elements[0]; type++)
        table->elements[type] = table->elements[type - 1] + index->entries[type - 1].count * element_size;
    return table->elements[0] != NULL;
}

void fz_ref_table_deinit(fz_ref_table *table)
{
    fz_release(table->host, table->elements[0]);
    *table = (fz_ref_table){0};
}
