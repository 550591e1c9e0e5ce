#version 450

layout(constant_id = 0) const uint number = 0;

layout(set = 0, binding = 0) uniform Camera {
    vec4 offsets[16];
};

layout(location = 0) in vec4 position;
layout(location = 0) out vec4 shade;

void main()
{
    shade = position * float(number);
    gl_Position = position + offsets[gl_InstanceIndex];
    gl_PointSize = 2.0;
}
