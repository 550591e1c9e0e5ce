# Tests are found by their names, so adding one needs no change here. See docs/building.md.
#
#   unit/*_test.c         a cmocka test, linked to the library and support/*.c; *_posix_test.c and
#                         *_windows_test.c are for that system only
#   unit/cli/*_test.c     the same, linked to the tools' code too
#   e2e/test_*.py         a pytest file, which is one CTest test
#   programs/*.c          a Vulkan program for those to run; programs/modern/*.c needs FOSSILIZE_MODERN_VULKAN
#   programs/shaders/*    GLSL, as C arrays for all of the above
#   */CMakeLists.txt      anything else
#
# A comment "ctest-labels: A B" in a test labels it. CI runs those labelled "threads" under ThreadSanitizer
# too, and leaves those labelled "unsanitized" out of its run under AddressSanitizer. Those labelled "slow"
# start first.

find_library(CMOCKA_LIBRARY NAMES cmocka cmocka-static REQUIRED)
find_path(CMOCKA_INCLUDE_DIR cmocka.h REQUIRED)
find_program(PYTEST NAMES pytest-3 pytest)

set(FOSSILIZE_MODERN_VULKAN "" CACHE PATH "A conda prefix with Vulkan 1.4 headers, loader, validation layer and lavapipe")

file(GLOB shaders CONFIGURE_DEPENDS programs/shaders/*)
fossilize_add_shaders(test_shaders ${shaders})

add_subdirectory(fault_driver)

# Programs

# Every program that an end-to-end test may run.
add_custom_target(e2e_programs)
add_dependencies(e2e_programs products fault_driver)

file(GLOB common_sources CONFIGURE_DEPENDS programs/common/*.c)

function(fossilize_add_test_programs common pattern loader)
  add_library(${common} STATIC ${common_sources})
  fossilize_configure(${common})
  target_include_directories(${common} PUBLIC programs/common)
  target_link_libraries(${common} PUBLIC ${loader} test_shaders Threads::Threads)
  file(GLOB sources CONFIGURE_DEPENDS ${pattern})
  foreach(source IN LISTS sources)
    get_filename_component(name "${source}" NAME_WE)
    file(STRINGS "${source}" needs_posix REGEX "#include <unistd\\.h>")
    if(needs_posix AND WIN32)
      continue()
    endif()
    add_executable(${name} "${source}")
    fossilize_configure(${name})
    target_link_libraries(${name} PRIVATE ${common})
    add_dependencies(e2e_programs ${name})
    set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY programs)
  endforeach()
endfunction()

if(TARGET fossilize_vulkan_loader)
  fossilize_add_test_programs(test_common programs/*.c fossilize_vulkan_loader)
  target_link_libraries(workload PRIVATE fossilize) # For threads and the clock.
endif()

# Link modern_vulkan, or test_common_modern, in place of fossilize_vulkan_loader.
if(FOSSILIZE_MODERN_VULKAN)
  # Only these folders, as the prefix holds other libraries' headers too.
  file(MAKE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}/modern_include")
  foreach(folder vulkan vk_video)
    file(CREATE_LINK "${FOSSILIZE_MODERN_VULKAN}/include/${folder}"
      "${CMAKE_CURRENT_BINARY_DIR}/modern_include/${folder}" SYMBOLIC)
  endforeach()
  add_library(modern_vulkan INTERFACE)
  target_include_directories(modern_vulkan INTERFACE "${CMAKE_CURRENT_BINARY_DIR}/modern_include")
  target_link_libraries(modern_vulkan INTERFACE "${FOSSILIZE_MODERN_VULKAN}/lib/libvulkan.so")
  fossilize_add_test_programs(test_common_modern programs/modern/*.c modern_vulkan)
  file(GLOB warmth_sources CONFIGURE_DEPENDS programs/modern/warmth/*.c)
  target_sources(warmth PRIVATE ${warmth_sources})
  target_sources(warmth_pairs PRIVATE ${warmth_sources})
  target_sources(warmth_prewarm PRIVATE programs/modern/warmth/devices.c)
  target_link_libraries(warmth_prewarm PRIVATE fossilize)
  # The prefix has its own zstd, so no search path is safe. The tests set LD_LIBRARY_PATH.
  set_target_properties(warmth_prewarm PROPERTIES SKIP_BUILD_RPATH ON)
endif()

# Tests

# The fault driver's crashes must stay signals, and a sanitizer's report must not exit with 1, as a tool's failure does.
set(common_options "exitcode=86:allocator_may_return_null=1:handle_segv=0:handle_sigbus=0:handle_sigfpe=0:use_sigaltstack=0:disable_coredump=0")
# Older runtimes can misread the thread-local storage of loaded drivers, and then crash in the leak check.
string(APPEND common_options ":intercept_tls_get_addr=0")
set(sanitizer_environment
  "ASAN_OPTIONS=${common_options}"
  "UBSAN_OPTIONS=${common_options}:print_stacktrace=1"
  "LSAN_OPTIONS=print_suppressions=0:suppressions='${CMAKE_CURRENT_SOURCE_DIR}/support/leaks.supp'"
  "TSAN_OPTIONS=${common_options}:suppressions='${CMAKE_CURRENT_SOURCE_DIR}/support/races.supp'")

# The settings of this build, which support/harness.py reads.
file(GENERATE OUTPUT "${PROJECT_BINARY_DIR}/tests/config.txt" CONTENT
"modern_vulkan=${FOSSILIZE_MODERN_VULKAN}
sanitize=${FOSSILIZE_SANITIZE}
sanitizer_runtime=${FOSSILIZE_SANITIZER_RUNTIME}
c_compiler=${CMAKE_C_COMPILER}
cmake=${CMAKE_COMMAND}
$<JOIN:${sanitizer_environment},\n>
")

# `cmake --build . --target tests_labelled_A` builds what the tests with the label A need.
function(fossilize_label_test name source kind)
  file(STRINGS "${source}" labels REGEX "ctest-labels: " LIMIT_COUNT 1)
  string(REGEX REPLACE ".*ctest-labels: ([a-z0-9 -]*).*" "\\1" labels "${labels}")
  separate_arguments(labels UNIX_COMMAND "${kind} ${labels}")
  set_tests_properties(${name} PROPERTIES LABELS "${labels}" TIMEOUT 600 SKIP_RETURN_CODE 77
    ENVIRONMENT "${sanitizer_environment};FOSSILIZE_BUILD_DIR=${PROJECT_BINARY_DIR}")
  if("slow" IN_LIST labels) # So that no core idles at the end of a run.
    set_tests_properties(${name} PROPERTIES COST 100)
  endif()
  foreach(label IN LISTS labels)
    if(NOT TARGET tests_labelled_${label})
      add_custom_target(tests_labelled_${label})
    endif()
    if(TARGET ${name})
      add_dependencies(tests_labelled_${label} ${name})
    else()
      add_dependencies(tests_labelled_${label} e2e_programs)
    endif()
  endforeach()
endfunction()

fossilize_sources(support_sources support)
add_library(test_support STATIC ${support_sources})
fossilize_configure(test_support)
add_dependencies(test_support fault_driver)
target_include_directories(test_support PUBLIC . support "${CMOCKA_INCLUDE_DIR}")
target_link_libraries(test_support PUBLIC fossilize fossilize_cjson "${CMOCKA_LIBRARY}" Threads::Threads test_shaders
  $<TARGET_NAME_IF_EXISTS:test_common> $<$<BOOL:${UNIX}>:m>)
# cmocka.h declares the formats of an old Windows C library, which lacks %zu.
target_compile_options(test_support INTERFACE $<$<BOOL:${MINGW}>:-Wno-format>)
target_compile_definitions(test_support PUBLIC
  TEST_SOURCE_DIR="${CMAKE_CURRENT_SOURCE_DIR}"
  TEST_FAULT_DRIVER="$<TARGET_FILE_DIR:fault_driver>/fault_driver.json")

file(GLOB_RECURSE unit_tests CONFIGURE_DEPENDS unit/*_test.c)
list(FILTER unit_tests EXCLUDE REGEX "_${FOSSILIZE_OTHER_SYSTEM}_test\\.c$")
foreach(source IN LISTS unit_tests)
  get_filename_component(name "${source}" NAME_WE)
  file(STRINGS "${source}" needs_loader REGEX "#include \".*(test_device|materials)\\.h\"")
  if(needs_loader AND NOT TARGET fossilize_vulkan_loader)
    message(STATUS "Leaving out ${name}: no Vulkan loader")
    continue()
  endif()
  string(REGEX MATCH "/unit/cli/[^/]*$" needs_tools "${source}")
  if(needs_tools AND NOT TARGET fossilize_cli)
    continue()
  endif()
  file(STRINGS "${source}" needs_layer REGEX "TEST_LAYER_DIR")
  if(needs_layer AND NOT TARGET VkLayer_fossilize)
    continue()
  endif()
  add_executable(${name} "${source}")
  fossilize_configure(${name})
  target_link_libraries(${name} PRIVATE test_support)
  if(needs_layer)
    add_dependencies(${name} VkLayer_fossilize)
    target_compile_definitions(${name} PRIVATE TEST_LAYER_DIR="$<TARGET_FILE_DIR:VkLayer_fossilize>")
  endif()
  if(needs_tools)
    target_link_libraries(${name} PRIVATE fossilize_cli)
  endif()
  add_test(NAME ${name} COMMAND ${name})
  fossilize_label_test(${name} "${source}" unit)
endforeach()

if(NOT CMAKE_CROSSCOMPILING)
  if(NOT PYTEST)
    message(WARNING "pytest was not found, so the end-to-end tests will be skipped.")
  endif()
  file(GLOB e2e_tests CONFIGURE_DEPENDS e2e/test_*.py)
  foreach(source IN LISTS e2e_tests)
    get_filename_component(name "${source}" NAME_WE)
    add_test(NAME ${name} COMMAND "${PYTEST}" "${source}")
    fossilize_label_test(${name} "${source}" e2e)
    if(NOT PYTEST)
      set_tests_properties(${name} PROPERTIES DISABLED ON)
    endif()
  endforeach()
endif()

file(GLOB other_lists CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" */CMakeLists.txt)
list(REMOVE_ITEM other_lists fault_driver/CMakeLists.txt)
foreach(list IN LISTS other_lists)
  get_filename_component(folder "${list}" DIRECTORY)
  add_subdirectory(${folder})
endforeach()
