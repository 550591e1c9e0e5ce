# The SPIR-V libraries are optional: without one, the commands that need it say so.
option(FOSSILIZE_SPIRV_TOOLS "Validate, assemble, disassemble and optimise SPIR-V, if SPIRV-Tools is found" ON)

set(have_spirv_tools 0)
if(FOSSILIZE_SPIRV_TOOLS)
  find_package(SPIRV-Tools CONFIG QUIET)
  if(SPIRV-Tools_FOUND)
    set(have_spirv_tools 1)
    enable_language(CXX) # Its static libraries need the C++ runtime.
    target_link_libraries(fossilize_cli PUBLIC SPIRV-Tools-static)
  else()
    message(STATUS "SPIRV-Tools not found: the tools will not validate, assemble or optimise SPIR-V")
  endif()
endif()
target_compile_definitions(fossilize_cli PUBLIC CLI_HAVE_SPIRV_TOOLS=${have_spirv_tools})

option(FOSSILIZE_SPIRV_CROSS "Turn SPIR-V into GLSL, if SPIRV-Cross is found" ON)

set(have_spirv_cross 0)
if(FOSSILIZE_SPIRV_CROSS)
  find_package(spirv_cross_c_shared CONFIG QUIET)
  if(spirv_cross_c_shared_FOUND)
    set(have_spirv_cross 1)
    target_link_libraries(fossilize_cli PUBLIC spirv-cross-c-shared)
  else()
    message(STATUS "SPIRV-Cross not found: the tools will not write GLSL")
  endif()
endif()
target_compile_definitions(fossilize_cli PUBLIC CLI_HAVE_SPIRV_CROSS=${have_spirv_cross})
