find_program(GLSLANG_VALIDATOR NAMES glslangValidator glslang)

# fossilize_add_shaders(<name> [TARGET_ENV <env>] <file>...)
#
# Makes an interface library. A target that links it can #include "sky.frag.h" for the file sky.frag, which defines
# `static const uint32_t sky_frag[]`; sky.frag.spv is written beside it. The default environment is the oldest
# that has the shader's stage.
function(fossilize_add_shaders name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" TARGET_ENV "")
  if(NOT GLSLANG_VALIDATOR)
    message(FATAL_ERROR "The tests and examples need glslangValidator (Debian: glslang-tools).")
  endif()
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/${name}")
  file(MAKE_DIRECTORY "${folder}")
  foreach(source IN LISTS arg_UNPARSED_ARGUMENTS)
    get_filename_component(source "${source}" ABSOLUTE)
    get_filename_component(file "${source}" NAME)
    if(arg_TARGET_ENV)
      set(environment ${arg_TARGET_ENV})
    elseif(file MATCHES "\\.(mesh|task|rgen|rint|rahit|rchit|rmiss|rcall)$")
      set(environment vulkan1.2)
    else()
      set(environment vulkan1.0)
    endif()
    add_custom_command(OUTPUT "${folder}/${file}.h" "${folder}/${file}.spv"
      COMMAND "${GLSLANG_VALIDATOR}" --quiet --target-env ${environment} -o "${folder}/${file}.spv" "${source}"
      COMMAND "${CMAKE_COMMAND}" "-DSTEM=${folder}/${file}" -P "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/EmbedSpirv.cmake"
      DEPENDS "${source}" COMMENT "Compiling ${file}" VERBATIM)
    list(APPEND headers "${folder}/${file}.h")
  endforeach()
  add_custom_target(${name}_compile DEPENDS ${headers})
  add_library(${name} INTERFACE)
  add_dependencies(${name} ${name}_compile)
  target_include_directories(${name} INTERFACE "${folder}")

  # One target for all generated headers, which clang-tidy needs before anything is compiled.
  if(NOT TARGET generated_headers)
    add_custom_target(generated_headers)
  endif()
  add_dependencies(generated_headers ${name}_compile)
endfunction()
