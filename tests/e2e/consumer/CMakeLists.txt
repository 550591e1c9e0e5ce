# A project that uses the library. test_packaging.py copies it out of the tree and builds it in each way of linking.
cmake_minimum_required(VERSION 3.18)
project(consumer LANGUAGES C CXX)

if(WAY STREQUAL "find_package")
  find_package(fossilize 1.0 REQUIRED)
elseif(WAY STREQUAL "add_subdirectory")
  # Targets of the parent's own, which Fossilize must prefer to the system's libraries.
  add_library(parent_headers INTERFACE)
  add_library(Vulkan::Headers ALIAS parent_headers)
  add_library(parent_zstd INTERFACE)
  target_link_libraries(parent_zstd INTERFACE zstd)
  add_library(zstd::libzstd ALIAS parent_zstd)
  add_subdirectory("${FROM}" fossilize)
elseif(WAY STREQUAL "FetchContent")
  include(FetchContent)
  FetchContent_Declare(fossilize GIT_REPOSITORY "${FROM}" GIT_TAG release)
  FetchContent_MakeAvailable(fossilize)
endif()

set(CMAKE_C_STANDARD 99)
set(CMAKE_CXX_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_CXX_EXTENSIONS OFF)
add_compile_options(-Wall -Wextra -pedantic -Werror)

add_executable(from_c from_c.c)
target_link_libraries(from_c fossilize)

add_executable(from_cpp from_cpp.cpp)
target_link_libraries(from_cpp fossilize::fossilize)

add_executable(without_prototypes without_prototypes.c)
target_link_libraries(without_prototypes fossilize ${CMAKE_DL_LIBS})

# Engines are often shared libraries themselves.
add_library(plugin MODULE from_c.c)
target_link_libraries(plugin fossilize)
