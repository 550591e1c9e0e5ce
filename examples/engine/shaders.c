#include "shaders.h"

#include <stdio.h>
#include <stdlib.h>

static VkShaderModuleCreateInfo read_spirv(const char *path)
{
    FILE *file = fopen(path, "rb");
    const long size = file && fseek(file, 0, SEEK_END) == 0 ? ftell(file) : 0;
    uint32_t *code = size > 0 && size % 4 == 0 ? malloc((size_t)size) : NULL;
    if (!code || fseek(file, 0, SEEK_SET) != 0 || fread(code, (size_t)size, 1, file) != 1) {
        fprintf(stderr, "%s: cannot read it as SPIR-V\n", path);
        exit(1);
    }
    fclose(file);
    return (VkShaderModuleCreateInfo){
        .sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, .codeSize = (size_t)size, .pCode = code};
}

void shaders_read(shader shaders[SHADER_COUNT], const char *folder)
{
    static const char *const names[] = {
        [VERTEX_SHADER] = "material.vert", [STONE_SHADER] = "stone.frag", [WATER_SHADER] = "water.frag"};
    for (int i = 0; i < SHADER_COUNT; i++) {
        char path[4096];
        snprintf(path, sizeof(path), "%s/%s.spv", folder, names[i]);
        shaders[i] = (shader){names[i], read_spirv(path)};
    }
}

void shaders_free(shader shaders[SHADER_COUNT])
{
    for (int i = 0; i < SHADER_COUNT; i++)
        free((void *)shaders[i].info.pCode);
}
