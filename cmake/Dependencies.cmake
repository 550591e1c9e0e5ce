# Makes a target to link for each dependency:
#
#   fossilize_vulkan_headers, fossilize_xxhash   always; fossilize_configure() links them
#   fossilize_deflate, fossilize_zstd            unless switched off
#   fossilize_cjson                              for the tools and tests; include it as <cjson/cJSON.h>
#   fossilize_vulkan_loader                      for the tools and tests, where the system has one
#
# Each but the loader comes from the parent project's target, else from the system, else from a pinned release.

include(FetchContent)
find_package(Threads REQUIRED)

set(FOSSILIZE_VULKAN_INCLUDE_PATH "" CACHE PATH "The folder that holds vulkan/vulkan_core.h")
set(FOSSILIZE_FETCH "" CACHE STRING
    "Dependencies to fetch even where the system has them: vulkan_headers;xxhash;deflate;zstd;cjson")

function(fossilize_link_parent_target name)
  foreach(candidate IN LISTS ARGN)
    if(TARGET ${candidate})
      target_link_libraries(fossilize_${name} INTERFACE ${candidate})
      set(origin "the target ${candidate}" PARENT_SCOPE)
      return()
    endif()
  endforeach()
endfunction()

function(fossilize_link_system name header libraries)
  string(TOUPPER FOSSILIZE_${name} prefix)
  find_path(${prefix}_INCLUDE_DIR ${header} HINTS ENV VULKAN_SDK PATH_SUFFIXES include)
  if(libraries)
    find_library(${prefix}_LIBRARY NAMES ${libraries})
  endif()
  mark_as_advanced(${prefix}_INCLUDE_DIR ${prefix}_LIBRARY)
  if(${prefix}_INCLUDE_DIR AND (${prefix}_LIBRARY OR NOT libraries))
    target_include_directories(fossilize_${name} SYSTEM INTERFACE "${${prefix}_INCLUDE_DIR}")
    target_link_libraries(fossilize_${name} INTERFACE ${${prefix}_LIBRARY})
    set(origin "the system" PARENT_SCOPE)
  endif()
endfunction()

# A release's own CMake files are not run: their targets and options would be added to the parent project.
function(fossilize_link_release name repository tag include_folder sources)
  message(STATUS "fossilize: fetching ${repository} ${tag}")
  FetchContent_Declare(fossilize_${name} GIT_REPOSITORY https://github.com/${repository}.git GIT_TAG ${tag}
                       GIT_SHALLOW ON SOURCE_SUBDIR no-such-folder)
  FetchContent_MakeAvailable(fossilize_${name})
  set(root "${fossilize_${name}_SOURCE_DIR}")
  target_include_directories(fossilize_${name} SYSTEM INTERFACE "${root}/${include_folder}")
  if(sources)
    list(TRANSFORM sources PREPEND "${root}/")
    file(GLOB sources ${sources})
    add_library(fossilize_${name}_release STATIC ${sources})
    set_target_properties(fossilize_${name}_release PROPERTIES POSITION_INDEPENDENT_CODE ON)
    target_include_directories(fossilize_${name}_release PRIVATE "${root}")
    target_compile_definitions(fossilize_${name}_release PRIVATE ${ARGN})
    target_link_libraries(fossilize_${name} INTERFACE fossilize_${name}_release)
  endif()
  set(origin "${root}" PARENT_SCOPE)
endfunction()

function(fossilize_dependency name)
  cmake_parse_arguments(PARSE_ARGV 1 arg OPTIONAL_WHEN_CROSS_COMPILING "HEADER;REPOSITORY;TAG;INCLUDE" "TARGETS;LIBRARIES;SOURCES;DEFINITIONS")
  add_library(fossilize_${name} INTERFACE)
  set(origin "")
  fossilize_link_parent_target(${name} ${arg_TARGETS})
  if(NOT origin AND NOT name IN_LIST FOSSILIZE_FETCH)
    fossilize_link_system(${name} ${arg_HEADER} "${arg_LIBRARIES}")
  endif()
  string(TOUPPER FOSSILIZE_${name} switch)
  # An app must read the .zst that it ships, and no NDK has zstd.
  if(NOT origin AND arg_OPTIONAL_WHEN_CROSS_COMPILING AND CMAKE_CROSSCOMPILING AND NOT ANDROID
     AND NOT name IN_LIST FOSSILIZE_FETCH AND NOT FETCHCONTENT_SOURCE_DIR_${switch})
    message(STATUS "fossilize: ${name} is disabled, as the target system lacks it; FOSSILIZE_FETCH=${name} fetches it")
    set(${switch} OFF PARENT_SCOPE)
    return()
  endif()
  if(NOT origin)
    fossilize_link_release(${name} ${arg_REPOSITORY} ${arg_TAG} "${arg_INCLUDE}" "${arg_SOURCES}" ${arg_DEFINITIONS})
  endif()
  message(STATUS "fossilize: ${name} from ${origin}")
endfunction()

# A fetched codec becomes part of the library, so that an installed copy needs nothing from this build.
function(fossilize_use_codec target name)
  if(TARGET fossilize_${name}_release)
    target_sources(${target} PRIVATE $<TARGET_OBJECTS:fossilize_${name}_release>)
    target_include_directories(${target} SYSTEM PRIVATE
                               $<TARGET_PROPERTY:fossilize_${name},INTERFACE_INCLUDE_DIRECTORIES>)
  else()
    target_link_libraries(${target} PRIVATE $<BUILD_INTERFACE:fossilize_${name}>)
    set(FOSSILIZE_EXTERNAL_CODECS ${FOSSILIZE_EXTERNAL_CODECS} ${name} PARENT_SCOPE)
  endif()
endfunction()

if(FOSSILIZE_VULKAN_INCLUDE_PATH)
  add_library(fossilize_vulkan_headers INTERFACE)
  target_include_directories(fossilize_vulkan_headers SYSTEM INTERFACE "${FOSSILIZE_VULKAN_INCLUDE_PATH}")
else()
  fossilize_dependency(vulkan_headers TARGETS Vulkan::Headers HEADER vulkan/vulkan_core.h
    REPOSITORY KhronosGroup/Vulkan-Headers TAG v1.4.341 INCLUDE include)
endif()

fossilize_dependency(xxhash TARGETS xxHash::xxhash HEADER xxhash.h REPOSITORY Cyan4973/xxHash TAG v0.8.2)

set(FOSSILIZE_CODECS "")
set(FOSSILIZE_EXTERNAL_CODECS "")
if(FOSSILIZE_DEFLATE)
  list(APPEND FOSSILIZE_CODECS deflate)
  fossilize_dependency(deflate TARGETS libdeflate::libdeflate_static libdeflate::libdeflate_shared
    HEADER libdeflate.h LIBRARIES deflate deflatestatic
    REPOSITORY ebiggers/libdeflate TAG v1.24 SOURCES lib/*.c lib/*/*.c)
endif()
if(FOSSILIZE_ZSTD)
  fossilize_dependency(zstd TARGETS zstd::libzstd zstd::libzstd_static zstd::libzstd_shared libzstd_static libzstd_shared
    HEADER zstd.h LIBRARIES zstd zstd_static
    REPOSITORY facebook/zstd TAG v1.5.6 INCLUDE lib SOURCES lib/common/*.c lib/compress/*.c lib/decompress/*.c
    DEFINITIONS ZSTD_DISABLE_ASM OPTIONAL_WHEN_CROSS_COMPILING)
endif()
if(FOSSILIZE_ZSTD)
  list(APPEND FOSSILIZE_CODECS zstd)
endif()

if(FOSSILIZE_CLI OR FOSSILIZE_TESTS)
  fossilize_dependency(cjson TARGETS cjson HEADER cjson/cJSON.h LIBRARIES cjson
    REPOSITORY DaveGamble/cJSON TAG v1.7.18 SOURCES cJSON.c DEFINITIONS ENABLE_LOCALES CJSON_HIDE_SYMBOLS)
  if(NOT FOSSILIZE_CJSON_LIBRARY OR TARGET cjson OR TARGET fossilize_cjson_release)
    # In cJSON's source tree the header is not inside a cjson/ folder.
    file(CONFIGURE OUTPUT cjson_include/cjson/cJSON.h CONTENT
         "#if __has_include(<cJSON.h>)\n#include <cJSON.h>\n#else\n#include_next <cjson/cJSON.h>\n#endif\n")
    target_include_directories(fossilize_cjson SYSTEM INTERFACE "${PROJECT_BINARY_DIR}/cjson_include")
  endif()
  if(TARGET fossilize_cjson_release)
    target_compile_definitions(fossilize_cjson INTERFACE CJSON_HIDE_SYMBOLS)
  endif()

  find_library(FOSSILIZE_VULKAN_LIBRARY NAMES vulkan vulkan-1 HINTS ENV VULKAN_SDK PATH_SUFFIXES lib)
  if(FOSSILIZE_VULKAN_LIBRARY)
    add_library(fossilize_vulkan_loader INTERFACE)
    target_link_libraries(fossilize_vulkan_loader INTERFACE fossilize_vulkan_headers "${FOSSILIZE_VULKAN_LIBRARY}")
  elseif(MINGW)
    fossilize_import_vulkan_loader()
  endif()
endif()
