#version 450

layout(constant_id = 0) const uint material = 0;
const uint variant = 0x5a170000u; // Patched by the workload's --modules.

layout(set = 0, binding = 1) uniform sampler2D albedo_map;

layout(location = 0) in vec3 to_eye;
layout(location = 1) in vec3 world_normal;
layout(location = 2) in vec2 surface_uv;

layout(location = 0) out vec4 color;

float distribution(float n_dot_h, float roughness)
{
    float alpha = roughness * roughness;
    float d = n_dot_h * n_dot_h * (alpha * alpha - 1.0) + 1.0;
    return alpha * alpha / (3.14159265 * d * d);
}

float visibility(float n_dot_v, float n_dot_l, float roughness)
{
    float k = (roughness + 1.0) * (roughness + 1.0) / 8.0;
    return 0.25 / ((n_dot_v * (1.0 - k) + k) * (n_dot_l * (1.0 - k) + k));
}

vec3 shade(vec3 albedo, vec3 n, vec3 v, vec3 l, float roughness)
{
    vec3 h = normalize(v + l);
    float n_dot_l = max(dot(n, l), 0.0);
    vec3 fresnel = mix(vec3(0.04), vec3(1.0), pow(1.0 - max(dot(h, v), 0.0), 5.0));
    float specular = distribution(max(dot(n, h), 0.0), roughness) * visibility(abs(dot(n, v)), n_dot_l, roughness);
    return (albedo * (1.0 - fresnel) / 3.14159265 + fresnel * specular) * n_dot_l;
}

void main()
{
    vec4 albedo = texture(albedo_map, surface_uv);
    if (albedo.a < fwidth(surface_uv.x))
        discard;

    float roughness = fract(float(material) * 0.618) * 0.9 + 0.1;
    vec3 light = albedo.rgb * 0.03;
    for (uint i = 0; i < 3; i++) {
        float angle = float(((variant ^ material) + i) & 1023u);
        vec3 l = normalize(vec3(cos(angle), 1.0, sin(angle)));
        light += shade(albedo.rgb, normalize(world_normal), normalize(to_eye), l, roughness);
    }
    color = vec4(light / (light + 1.0), albedo.a);
}
