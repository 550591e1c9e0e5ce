# What ./dev cross needs beside the products: the stand-in loader, and the script `emulate`, which runs a
# program of this build.
if(NOT FOSSILIZE_TARGET_ROOT)
  return()
endif()

# An export for each command that chain.c does not define.
fossilize_core_commands(commands)
list(FILTER commands INCLUDE REGEX "\\( Vk(Instance|PhysicalDevice|Device) ")
list(FILTER commands EXCLUDE REGEX " vk(CreateDevice|DestroyInstance|DestroyDevice|Get[A-Za-z]+ProcAddr)\\(")
set(exports "#include \"loader.h\"\n")
foreach(command IN LISTS commands)
  string(REGEX MATCH "^([^ ]+) ([^(]+)(\\( ([^ ]+) ([A-Za-z]+).*)" matched "${command}")
  set(head "VKAPI_ATTR ${CMAKE_MATCH_1} VKAPI_CALL ${CMAKE_MATCH_2}${CMAKE_MATCH_3}")
  set(call "((PFN_${CMAKE_MATCH_2})instance_command(${CMAKE_MATCH_5}, \"${CMAKE_MATCH_2}\"))")
  if(NOT CMAKE_MATCH_1 STREQUAL "void")
    string(PREPEND call "return ")
  endif()
  if(CMAKE_MATCH_4 STREQUAL "VkDevice")
    string(REPLACE instance_command device_command call "${call}")
  endif()
  string(REGEX REPLACE "[^(,]* ([A-Za-z]+[,)])" "\\1" arguments "${CMAKE_MATCH_3}")
  string(APPEND exports "${head} { ${call}${arguments}; }\n")
endforeach()
file(CONFIGURE OUTPUT exports.c CONTENT "${exports}")

add_library(stand_in_loader MODULE loader/chain.c ${CMAKE_CURRENT_BINARY_DIR}/exports.c)
fossilize_configure(stand_in_loader)
target_include_directories(stand_in_loader PRIVATE loader ${PROJECT_SOURCE_DIR})
target_link_libraries(stand_in_loader PRIVATE fossilize fossilize_cjson)
set_target_properties(stand_in_loader PROPERTIES PREFIX "" SUFFIX "" C_VISIBILITY_PRESET default)
add_custom_target(cross_support DEPENDS stand_in_loader fault_driver)

if(WIN32)
  target_sources(stand_in_loader PRIVATE loader/windows.c ${PROJECT_SOURCE_DIR}/cli/os/process_self_windows.c)
  target_link_options(stand_in_loader PRIVATE LINKER:--kill-at LINKER:--export-all-symbols LINKER:--exclude-libs,ALL)
  # Windows looks beside the program first. The unit tests are there; the tools get Wine's own.
  set_target_properties(stand_in_loader PROPERTIES OUTPUT_NAME vulkan-1.dll
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  set(emulate "wine")
else()
  target_sources(stand_in_loader PRIVATE loader/android.c ${PROJECT_SOURCE_DIR}/cli/os/process_self_posix.c)
  target_include_directories(stand_in_loader PRIVATE ndk/include)
  target_link_options(stand_in_loader PRIVATE LINKER:-Bsymbolic)
  set_target_properties(stand_in_loader PROPERTIES OUTPUT_NAME libvulkan.so.1 LIBRARY_OUTPUT_DIRECTORY android)

  add_library(exec_through_qemu MODULE exec_through_qemu.c)
  fossilize_configure(exec_through_qemu)
  target_compile_definitions(exec_through_qemu PRIVATE EMULATOR="${CMAKE_CURRENT_BINARY_DIR}/emulate")
  add_dependencies(cross_support exec_through_qemu)
  string(REGEX REPLACE "-.*" "" machine ${CMAKE_LIBRARY_ARCHITECTURE})
  if(machine STREQUAL "aarch64")
    string(APPEND machine " -cpu cortex-a72") # The default has SVE, which is slow to emulate.
  endif()
  set(emulate "qemu-${machine} -L '${FOSSILIZE_TARGET_ROOT}' -E 'LD_PRELOAD=$<TARGET_FILE:exec_through_qemu>'")
endif()

file(GENERATE OUTPUT emulate CONTENT "#!/bin/sh\nexec ${emulate} \"$@\"\n"
  FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE)
