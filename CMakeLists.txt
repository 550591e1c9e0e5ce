cmake_minimum_required(VERSION 3.16)
project(fossilize VERSION 1.0.0 LANGUAGES C)

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" FOSSILIZE_IS_TOP_LEVEL)
option(FOSSILIZE_VULKAN_LAYER "Build VK_LAYER_fossilize" ${FOSSILIZE_IS_TOP_LEVEL})
option(FOSSILIZE_CLI "Build the command-line tools" ${FOSSILIZE_IS_TOP_LEVEL})
option(FOSSILIZE_TESTS "Build the tests" ${FOSSILIZE_IS_TOP_LEVEL})
option(FOSSILIZE_DEFLATE "Read and write compressed .foz entries, with libdeflate" ON)
option(FOSSILIZE_ZSTD "Read and write .zst archives" ON)
option(FOSSILIZE_WERROR "Treat warnings as errors" OFF)
set(FOSSILIZE_VULKAN_INCLUDE_PATH "" CACHE PATH "The folder that holds vulkan/vulkan_core.h")

if(FOSSILIZE_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
endif()

# What every target of ours is compiled with.
function(fossilize_configure target)
  set_target_properties(${target} PROPERTIES C_STANDARD 11 C_STANDARD_REQUIRED ON C_EXTENSIONS OFF
                        C_VISIBILITY_PRESET hidden POSITION_INDEPENDENT_CODE ON)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR}/include
                             ${FOSSILIZE_VULKAN_INCLUDE_PATH})
  target_compile_definitions(${target} PRIVATE _GNU_SOURCE _FILE_OFFSET_BITS=64)
  # Vulkan's structs are read through our mirrors of them, hence no strict aliasing.
  target_compile_options(${target} PRIVATE -Wall -Wextra -fno-strict-aliasing -ffunction-sections -fdata-sections
                         $<$<BOOL:${FOSSILIZE_WERROR}>:-Werror>)
endfunction()

# The C files of some folders, without those of other platforms.
function(fossilize_sources result)
  list(TRANSFORM ARGN APPEND /*.c)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${ARGN})
  if(WIN32)
    list(FILTER sources EXCLUDE REGEX "_posix\\.c$")
  else()
    list(FILTER sources EXCLUDE REGEX "_windows\\.c$")
  endif()
  set(${result} ${sources} PARENT_SCOPE)
endfunction()

find_package(Threads REQUIRED)

# The part of the library that needs only the C library. The layer links this alone.
fossilize_sources(core_sources src/base src/schema src/object src/format src/record)
set(codec_sources ${core_sources})
list(FILTER codec_sources INCLUDE REGEX "/src/format/codec/")
list(FILTER core_sources EXCLUDE REGEX "/src/format/codec/")
add_library(fossilize_core OBJECT ${core_sources})
fossilize_configure(fossilize_core)

fossilize_sources(replay_sources src/replay)
add_library(fossilize STATIC $<TARGET_OBJECTS:fossilize_core> ${codec_sources} ${replay_sources})
add_library(fossilize::fossilize ALIAS fossilize)
fossilize_configure(fossilize)
target_include_directories(fossilize PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_compile_definitions(fossilize PRIVATE FZ_HAVE_DEFLATE=$<BOOL:${FOSSILIZE_DEFLATE}>
                           FZ_HAVE_ZSTD=$<BOOL:${FOSSILIZE_ZSTD}>)
target_link_libraries(fossilize PRIVATE Threads::Threads $<$<BOOL:${FOSSILIZE_DEFLATE}>:deflate>
                      $<$<BOOL:${FOSSILIZE_ZSTD}>:zstd>)

if(FOSSILIZE_VULKAN_LAYER AND EXISTS ${PROJECT_SOURCE_DIR}/layer/CMakeLists.txt)
  add_subdirectory(layer)
endif()
if(FOSSILIZE_CLI AND EXISTS ${PROJECT_SOURCE_DIR}/src/cli/CMakeLists.txt)
  add_subdirectory(src/cli cli)
endif()
if(FOSSILIZE_TESTS AND EXISTS ${PROJECT_SOURCE_DIR}/tests/CMakeLists.txt)
  enable_testing()
  add_subdirectory(tests)
endif()
