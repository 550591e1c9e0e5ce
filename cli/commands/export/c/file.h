/* `export --format c`: values.c writes structs as C, objects.c and device.c write a function for each object
 * and device, and program.c puts them together. */
#ifndef CLI_EXPORT_C_FILE_H
#define CLI_EXPORT_C_FILE_H

#include "cli/archive/input.h"
#include "device/check.h"

/* The functions of repro.c that are written only if something calls them, as an unused one is a warning. */
enum {
    C_USES_DEVICE_FUNCTION = 1 << 0,
    C_USES_FLOAT_BITS = 1 << 1,
    C_USES_KEEP_SUPPORTED = 1 << 2,
    C_USES_CHAIN_FEATURES = 1 << 3,
};

typedef struct c_file {
    fz_buffer text;
    uint32_t helpers;
    bool uses_android;       /* Android's structs need VK_USE_PLATFORM_ANDROID_KHR. */
    const fz_object *object; /* The one that is being written. */
    uint32_t conversion_count;
} c_file;

#define C_WRITE(file, ...) fz_buffer_printf(&(file)->text, __VA_ARGS__)

/* A struct's or a value's name, in the oldest spelling, which the most versions of the Vulkan headers accept.
 */
const char *c_oldest_name(const char *name);
/* A literal in plain ASCII, whatever the bytes. */
void c_write_string(c_file *file, const char *text);
/* "set_layout_3", after the index that `list` shows. */
void c_write_name(c_file *file, fz_ref ref);
/* A designated initialiser, from its opening brace to its closing one. `depth` is the indentation around it.
 */
void c_write_struct(c_file *file, const fz_struct *type, const void *value, int depth);
void c_write_words(c_file *file, const uint32_t *words, size_t count, int depth);

/* Writes a module's SPIR-V as the array NAME_code. */
void c_write_code(c_file *file, const fz_object *module);
/* The variable NAME and the function create_NAME. It changes the object. */
void c_write_creation(c_file *file, fz_object *object, fz_arena *arena);
/* The statements that destroy it. */
void c_write_destruction(c_file *file, const fz_object *object);

/* The function create_device`suffix`. `requirements` are enabled too if the environment is NULL or partial.
 */
void c_write_device(c_file *file, const char *suffix, const FzEnvironment *environment,
                    const fz_requirements *requirements);

#endif
