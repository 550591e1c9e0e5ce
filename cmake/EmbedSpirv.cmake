# Run with -P: turns ${STEM}.spv into ${STEM}.h. glslang's own arrays are not static, so two files of one
# program could not share a shader.
get_filename_component(name "${STEM}" NAME)
string(MAKE_C_IDENTIFIER "${name}" name)
file(READ "${STEM}.spv" bytes HEX)
string(REGEX REPLACE "(..)(..)(..)(..)" "0x\\4\\3\\2\\1,\n" words "${bytes}")
file(WRITE "${STEM}.h" "#pragma once\n#include <stdint.h>\nstatic const uint32_t ${name}[] = {\n${words}};\n")
