# What every target of ours is compiled with.
function(fossilize_configure target)
  set_target_properties(${target} PROPERTIES C_STANDARD 11 C_STANDARD_REQUIRED ON C_EXTENSIONS OFF
                        C_VISIBILITY_PRESET hidden POSITION_INDEPENDENT_CODE ON)
  target_include_directories(${target} PRIVATE ${fossilize_SOURCE_DIR}/src ${fossilize_SOURCE_DIR}/include)
  target_link_libraries(${target} PRIVATE $<BUILD_INTERFACE:fossilize_vulkan_headers>
                        $<BUILD_INTERFACE:fossilize_xxhash>)
  target_compile_definitions(${target} PRIVATE _GNU_SOURCE _FILE_OFFSET_BITS=64)
  get_target_property(type ${target} TYPE)
  if(type STREQUAL "EXECUTABLE" AND FOSSILIZE_SANITIZE MATCHES "address")
    target_sources(${target} PRIVATE ${fossilize_SOURCE_DIR}/cmake/keep_libraries_loaded.c)
  endif()
  if(MSVC)
    target_compile_definitions(${target} PRIVATE _CRT_SECURE_NO_WARNINGS _CRT_NONSTDC_NO_WARNINGS)
    target_compile_options(${target} PRIVATE /W3 /utf-8 $<$<BOOL:${FOSSILIZE_WERROR}>:/WX>
                           $<$<COMPILE_LANG_AND_ID:C,MSVC>:/experimental:c11atomics>)
  else()
    # Vulkan's structs are read through our mirrors of them, hence no strict aliasing.
    target_compile_options(${target} PRIVATE -Wall -Wextra -fno-strict-aliasing -ffunction-sections -fdata-sections
                           $<$<BOOL:${FOSSILIZE_WERROR}>:-Werror>)
    if(CMAKE_C_COMPILER_VERSION VERSION_LESS 11) # Older compilers warn about {0}.
      target_compile_options(${target} PRIVATE -Wno-missing-braces -Wno-missing-field-initializers)
    endif()
  endif()
endfunction()

# The C files of some folders, without those of other platforms.
function(fossilize_sources result)
  list(TRANSFORM ARGN APPEND /*.c)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${ARGN})
  list(FILTER sources EXCLUDE REGEX "_${FOSSILIZE_OTHER_SYSTEM}\\.c$")
  set(${result} ${sources} PARENT_SCOPE)
endfunction()

# Adds a target that builds the library and every target of the folders added so far.
function(fossilize_group_targets group)
  add_custom_target(${group})
  add_dependencies(${group} fossilize)
  get_directory_property(folders SUBDIRECTORIES)
  foreach(folder IN LISTS folders)
    get_directory_property(targets DIRECTORY ${folder} BUILDSYSTEM_TARGETS)
    add_dependencies(${group} fossilize ${targets})
  endforeach()
endfunction()
