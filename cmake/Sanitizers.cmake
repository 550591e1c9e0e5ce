# Instruments everything in this folder and below, and sets FOSSILIZE_SANITIZER_RUNTIME to the library that
# an uninstrumented program must preload before it can load the layer.
set(FOSSILIZE_SANITIZE "" CACHE STRING "Sanitizers to build with: \"address,undefined\" or \"thread\"")
if(NOT FOSSILIZE_SANITIZE)
  return()
endif()

add_compile_options(-fsanitize=${FOSSILIZE_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
add_link_options(-fsanitize=${FOSSILIZE_SANITIZE})

if(FOSSILIZE_SANITIZE MATCHES "address")
  set(runtime libasan.so)
  if(CMAKE_C_COMPILER_ID MATCHES "Clang")
    set(runtime libclang_rt.asan-${CMAKE_SYSTEM_PROCESSOR}.so)
  endif()
  execute_process(COMMAND "${CMAKE_C_COMPILER}" -print-file-name=${runtime}
    OUTPUT_VARIABLE FOSSILIZE_SANITIZER_RUNTIME OUTPUT_STRIP_TRAILING_WHITESPACE)
  if(CMAKE_C_COMPILER_ID MATCHES "Clang")
    get_filename_component(runtime_folder "${FOSSILIZE_SANITIZER_RUNTIME}" DIRECTORY)
    add_link_options(-shared-libsan "LINKER:-rpath,${runtime_folder}")
  endif()
endif()
