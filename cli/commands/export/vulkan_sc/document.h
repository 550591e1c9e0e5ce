/* The JSON file of one pipeline. */
#ifndef CLI_VULKAN_SC_DOCUMENT_H
#define CLI_VULKAN_SC_DOCUMENT_H

#include "archive/archive.h"
#include "cli/commands/export/vulkan_sc/spelling.h"

#define SC_MODULE_FILE "module_" FZ_HASH_FORMAT ".spv"

typedef struct sc_document {
    cJSON *json;
    fz_object pipeline;
    FZ_VECTOR(fz_object) parts; /* All that it refers to, once each. They live in the loader's arena. */
    const char *beyond_base;    /* As in sc_speller. */
} sc_document;

/* FOSSILIZE_ERROR_UNSUPPORTED says what Vulkan SC cannot express. Destroy the document whatever happens. */
fossilize_result sc_make_document(fz_loader *loader, fz_ref pipeline, sc_document *document,
                                  fossilize_error *error);
void sc_destroy_document(sc_document *document);

/* It follows from the pipeline's id alone, and can never change. */
void sc_identifier_of(uint64_t id, uint8_t identifier[VK_UUID_SIZE]);

#endif
