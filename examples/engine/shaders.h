/* The SPIR-V that the game ships, as files in one folder. */
#ifndef ENGINE_SHADERS_H
#define ENGINE_SHADERS_H

#include "../gpu.h"

enum {
    VERTEX_SHADER,
    STONE_SHADER,
    WATER_SHADER,
    SHADER_COUNT
};

typedef struct shader {
    const char *name; /* Its file is NAME.spv. */
    VkShaderModuleCreateInfo info;
} shader;

/* Ends the program with a message if a file cannot be read. */
void shaders_read(shader shaders[SHADER_COUNT], const char *folder);
void shaders_free(shader shaders[SHADER_COUNT]);

#endif
