# What the toolchain files share. FOSSILIZE_TARGET_ROOT is a tree with the target's headers and libraries, such
# as its Debian packages unpacked. Only programs are searched for on the host.
list(APPEND CMAKE_TRY_COMPILE_PLATFORM_VARIABLES FOSSILIZE_TARGET_ROOT)
set(CMAKE_C_COMPILER ${triplet}-gcc)
set(CMAKE_FIND_ROOT_PATH ${FOSSILIZE_TARGET_ROOT} /usr/${triplet})
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
foreach(kind INCLUDE LIBRARY PACKAGE)
  set(CMAKE_FIND_ROOT_PATH_MODE_${kind} ONLY)
endforeach()

if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND FOSSILIZE_TARGET_ROOT)
  set(CMAKE_LIBRARY_ARCHITECTURE ${multiarch})
  set(CMAKE_EXE_LINKER_FLAGS_INIT
      "-Wl,-rpath-link,${FOSSILIZE_TARGET_ROOT}/usr/lib/${multiarch}:${FOSSILIZE_TARGET_ROOT}/lib/${multiarch}")
endif()
