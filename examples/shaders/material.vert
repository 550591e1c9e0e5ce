#version 450
layout(push_constant) uniform Draw { vec2 corner; };
layout(location = 0) out vec2 uv;

void main()
{
    uv = vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1);
    gl_Position = vec4(corner + uv / 8.0, 0.0, 1.0);
}
