#version 450

layout(local_size_x = 64) in;

layout(constant_id = 0) const uint number = 0;

layout(set = 0, binding = 1) buffer Values {
    uint values[];
};

void main()
{
    uint at = gl_GlobalInvocationID.x;
    values[at] = values[at + 1] + values[at + 2] * number;
}
