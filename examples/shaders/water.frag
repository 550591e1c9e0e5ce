#version 450
layout(constant_id = 0) const uint material = 0;
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main()
{
    float waves = 0.5 + 0.5 * sin(uv.x * float(material) + cos(uv.y * 9.0));
    color = vec4(0.0, uv.y, waves, 0.75);
}
