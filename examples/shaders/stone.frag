#version 450
layout(constant_id = 0) const uint material = 0;
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main()
{
    float stripes = fract(uv.x * float(1u + material % 7u) + uv.y * float(material / 7u));
    color = vec4(stripes, uv, 1.0);
}
