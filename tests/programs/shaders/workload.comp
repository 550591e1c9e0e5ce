#version 450

layout(local_size_x = 64) in;

layout(constant_id = 0) const uint seed = 0;
const uint variant = 0x5a170000u; // Patched by the workload's --modules.

layout(set = 0, binding = 2) buffer Particles {
    vec4 positions[];
};

void main()
{
    uint state = (gl_GlobalInvocationID.x ^ variant) + seed;
    vec4 position = positions[gl_GlobalInvocationID.x];
    for (int i = 0; i < 4; i++) {
        state = state * 747796405u + 2891336453u;
        position[i] += float(state >> 8) / 16777216.0 - 0.5;
    }
    positions[gl_GlobalInvocationID.x] = position;
}
