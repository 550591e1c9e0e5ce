/* Each piece is a file: a line with FOLDER/NAME or NAME, then the content. Whatever packs must load without
 * an error. */
#include "cli/archive/input.h"
#include "cli/commands/unpacked/reader.h"
#include "cli/common/output_folder.h"
#include "cli/common/text.h"
#include "fuzz.h"

static void write_piece(const char *root, fuzz_bytes piece)
{
    const uint8_t *line_end = memchr(piece.data, '\n', piece.size);
    if (!line_end)
        return;
    char *line = cli_format("%.*s", (int)(line_end - piece.data), (const char *)piece.data);
    char *slash = strchr(line, '/');
    if (slash)
        *slash = '\0';
    char *folder = cli_format("%s/%s", root, slash ? cli_safe_file_name(line).text : ".");
    char *path = cli_format("%s/%s", folder, cli_safe_file_name(slash ? slash + 1 : line).text);
    fz_folder_make(folder, NULL);
    fz_file file = {0};
    /* The assembler is not our parser. */
    if (!fz_has_suffix(path, ".spvasm") && fz_file_open(path, FZ_FILE_CREATE, &file, NULL) == FOSSILIZE_OK)
        fz_file_write(file, 0, line_end + 1, (size_t)(piece.data + piece.size - line_end - 1), NULL);
    fz_file_close(&file);
    free(path);
    free(folder);
    free(line);
}

static void require_loadable(const char *path)
{
    cli_input input = {0};
    FUZZ_REQUIRE(cli_open_quietly(&input, &path, 1, NULL) == FOSSILIZE_OK &&
                 input.index->problems.count == 0);
    CLI_FOR_EACH_REF (ref, &input) {
        fz_object object;
        fossilize_error error;
        FUZZ_REQUIRE(fz_load_object(&input.loader, ref, &object, &error) == FOSSILIZE_OK ||
                     !puts(error.message));
    }
    cli_close_input(&input);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fz_buffer folder = {0};
    FUZZ_REQUIRE(fz_folder_make_private("fossilize-fuzz-", &folder, NULL) == FOSSILIZE_OK);
    const char *root = folder.bytes;
    for (fuzz_bytes rest = {data, size}, piece; fuzz_next_piece(&rest, &piece);)
        write_piece(root, piece);

    char *output = cli_format("%s/.packed", root);
    fz_writer *writer;
    fossilize_error error;
    FUZZ_REQUIRE(fz_writer_create(NULL, &writer, &error) == FOSSILIZE_OK);
    if (unpacked_read(root, output, writer, &error) == FOSSILIZE_OK) {
        FUZZ_REQUIRE(fz_writer_save(writer, output, FZ_FORMAT_CONTAINER, &error) == FOSSILIZE_OK);
        require_loadable(output);
    }
    fz_writer_destroy(writer);
    fz_path_remove_tree(root);
    free(output);
    fz_buffer_deinit(&folder);
    return 0;
}
