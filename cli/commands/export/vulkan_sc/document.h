/* Builds the JSON file that describes one pipeline to a Vulkan SC pipeline cache compiler. */
#ifndef CLI_VULKAN_SC_DOCUMENT_H
#define CLI_VULKAN_SC_DOCUMENT_H

#include "archive/archive.h"
#include "cli/commands/export/vulkan_sc/to_json.h"

#define SC_MODULE_FILE "module_" FZ_HASH_FORMAT ".spv"

typedef struct sc_document {
    cJSON *json;
    fz_object pipeline;
    FZ_VECTOR(fz_object) dependencies; /* Each once. They live in the loader's arena. */
    const char *newer_than_1_0;        /* As in sc_json_writer. */
} sc_document;

/* FOSSILIZE_ERROR_UNSUPPORTED says what Vulkan SC cannot express. Deinitialise the document on failure too.
 */
fossilize_result sc_make_document(fz_loader *loader, fz_ref pipeline, sc_document *document,
                                  fossilize_error *error);
void sc_document_deinit(sc_document *document);

/* The pipelineIdentifier. It depends only on the pipeline's id, and must be the same in every release. */
void sc_identifier_of(uint64_t id, uint8_t identifier[VK_UUID_SIZE]);

#endif
