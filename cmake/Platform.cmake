# What differs between operating systems. See docs/platforms.md.

# Source files whose names end in this suffix are for another system, and are not built.
if(WIN32)
  set(FOSSILIZE_OTHER_SYSTEM posix)
else()
  set(FOSSILIZE_OTHER_SYSTEM windows)
endif()

if(ANDROID)
  add_link_options(LINKER:-z,max-page-size=16384)
elseif(WIN32)
  add_compile_definitions(_WIN32_WINNT=0x0A00 NOMINMAX)
  # A program gets the stack that it would have on Linux. No runtime DLL has to be shipped with what we build.
  set(is_program "$<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>")
  if(MINGW)
    add_compile_definitions(__USE_MINGW_ANSI_STDIO=1)
    add_link_options(-static "$<${is_program}:LINKER:--stack,8388608>")
    # GCC spills AVX registers as if the stack were aligned to 32 bytes, which on Windows it cannot arrange.
    include(CheckCCompilerFlag)
    check_c_compiler_flag(-Wa,-muse-unaligned-vector-move FOSSILIZE_HAS_UNALIGNED_MOVES)
    add_compile_options("$<$<BOOL:${FOSSILIZE_HAS_UNALIGNED_MOVES}>:-Wa,-muse-unaligned-vector-move>")
  else()
    add_link_options("$<${is_program}:LINKER:/STACK:8388608>")
  endif()
endif()

# Doubles on the x87 round twice, and a 32-bit Windows caller aligns the stack to 4 bytes only.
include(CheckSymbolExists)
if(CMAKE_SIZEOF_VOID_P EQUAL 4 AND NOT MSVC)
  check_symbol_exists(__i386__ "" FOSSILIZE_IS_I386)
  if(FOSSILIZE_IS_I386)
    add_compile_options(-msse2 -mfpmath=sse -mstackrealign)
  endif()
endif()

# Sets `result` to the commands of Vulkan 1.0 to 1.3, each as "TYPE NAME(PARAMETERS)". The loader exports these.
function(fossilize_core_commands result)
  find_file(FOSSILIZE_VULKAN_HEADER vulkan/vulkan_core.h REQUIRED NO_CMAKE_FIND_ROOT_PATH HINTS
    ${FOSSILIZE_VULKAN_INCLUDE_PATH} ${FOSSILIZE_VULKAN_HEADERS_INCLUDE_DIR}
    ${FETCHCONTENT_SOURCE_DIR_FOSSILIZE_VULKAN_HEADERS}/include
    ${FETCHCONTENT_BASE_DIR}/fossilize_vulkan_headers-src/include)
  file(READ ${FOSSILIZE_VULKAN_HEADER} header)
  string(REGEX REPLACE "#define VK_(VERSION_1_4|KHR_surface) 1.*" "" header "${header}")
  string(REGEX MATCHALL "VKAPI_ATTR [^;]*" commands "${header}")
  list(TRANSFORM commands REPLACE "VKAPI_(ATTR|CALL) " "")
  list(TRANSFORM commands REPLACE "[ \r\n]+" " ")
  set(${result} "${commands}" PARENT_SCOPE)
endfunction()

# MinGW has no import library for vulkan-1.dll. Linking a DLL of empty functions under that name makes one.
function(fossilize_import_vulkan_loader)
  fossilize_core_commands(commands)
  list(TRANSFORM commands REPLACE "^([^ ]+) (.+)$" "\\1 VKAPI_CALL \\2 {}")
  list(JOIN commands "\n" functions)
  set(folder ${PROJECT_BINARY_DIR}/vulkan_import)
  file(CONFIGURE OUTPUT ${folder}/empty.c CONTENT "#include <vulkan/vulkan_core.h>\n${functions}\n")
  # On 32 bits the linker writes the names with an @N suffix, which dlltool's -k removes from the imports.
  add_library(fossilize_vulkan_names MODULE EXCLUDE_FROM_ALL ${folder}/empty.c)
  target_link_libraries(fossilize_vulkan_names PRIVATE fossilize_vulkan_headers)
  target_compile_options(fossilize_vulkan_names PRIVATE -w)
  target_link_options(fossilize_vulkan_names PRIVATE LINKER:--output-def,${folder}/vulkan-1.def)
  set_target_properties(fossilize_vulkan_names PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${folder})
  add_custom_command(OUTPUT ${folder}/libvulkan-1.a DEPENDS fossilize_vulkan_names VERBATIM
    COMMAND ${CMAKE_DLLTOOL} -k -d ${folder}/vulkan-1.def -D vulkan-1.dll -l ${folder}/libvulkan-1.a)
  add_custom_target(fossilize_vulkan_import DEPENDS ${folder}/libvulkan-1.a)
  add_library(fossilize_vulkan_loader INTERFACE)
  add_dependencies(fossilize_vulkan_loader fossilize_vulkan_import)
  target_link_libraries(fossilize_vulkan_loader INTERFACE fossilize_vulkan_headers ${folder}/libvulkan-1.a)
endfunction()
