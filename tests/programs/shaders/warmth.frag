#version 450

layout(constant_id = 0) const uint number = 0;

layout(set = 0, binding = 2) uniform sampler2D picture;

layout(location = 0) out vec4 color;

void main()
{
    color = texture(picture, gl_FragCoord.xy) + gl_FragCoord.z * float(number);
}
