/* `export --format c`: values.c spells structs as C, objects.c and device.c write a function for each object
 * and device, and program.c makes the whole of them. */
#ifndef CLI_EXPORT_C_SOURCE_H
#define CLI_EXPORT_C_SOURCE_H

#include "cli/archive/input.h"
#include "device/check.h"

/* The functions of repro.c that are written only if something calls them, as an unused one is a warning. */
enum {
    C_USES_DEVICE_FUNCTION = 1 << 0,
    C_USES_FLOAT_BITS = 1 << 1,
};

typedef struct c_source {
    fz_buffer text;
    uint32_t helpers;
    bool uses_android;       /* Its structs are in a header of their own. */
    const fz_object *object; /* The one that is being written. */
    uint32_t conversion_count;
} c_source;

#define C_WRITE(source, ...) fz_buffer_printf(&(source)->text, __VA_ARGS__)

/* A struct's or a value's name, as the most releases of the headers have it. */
const char *c_spelling(const char *name);
/* A literal in plain ASCII, whatever the bytes. */
void c_write_string(c_source *source, const char *text);
/* "set_layout_3", after the index that `list` shows. */
void c_write_name(c_source *source, fz_ref ref);
/* A designated initialiser, from its opening brace to its closing one. `depth` is the indentation around it.
 */
void c_write_struct(c_source *source, const fz_struct *type, const void *value, int depth);
void c_write_words(c_source *source, const uint32_t *words, size_t count, int depth);

/* NAME_code, for a module. */
void c_write_code(c_source *source, const fz_object *module);
/* The variable NAME and the function create_NAME. It changes the object. */
void c_write_creation(c_source *source, fz_object *object, fz_arena *arena);
/* The statements that destroy it. */
void c_write_destruction(c_source *source, const fz_object *object);

/* The function create_device`suffix`. `needs` fills in for what an environment, which may be NULL, leaves
 * open. */
void c_write_device(c_source *source, const char *suffix, const FzEnvironment *environment,
                    const fz_requirements *needs);

#endif
