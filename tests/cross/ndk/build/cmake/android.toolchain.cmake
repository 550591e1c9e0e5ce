# Stands in for the NDK's file of this name: Debian's cross compilers, glibc and liblog, and properties from the
# environment. STAND_IN_ROOTS holds the libraries of each target, as ./dev cross unpacks them.
list(APPEND CMAKE_TRY_COMPILE_PLATFORM_VARIABLES ANDROID_ABI STAND_IN_ROOTS)
set(target aarch64)
if(ANDROID_ABI STREQUAL "armeabi-v7a")
  set(target armhf)
endif()
set(FOSSILIZE_TARGET_ROOT ${STAND_IN_ROOTS}/${target})
include(${CMAKE_CURRENT_LIST_DIR}/../../../../../cmake/toolchains/linux-${target}.cmake)

set(ANDROID TRUE)
set(ANDROID_PLATFORM ${ANDROID_PLATFORM} CACHE STRING "Unused, as glibc has no API levels")
set(FOSSILIZE_DEVICE_ROOT device) # /sdcard is device/sdcard in the working directory.
set(CMAKE_C_STANDARD_INCLUDE_DIRECTORIES
    ${CMAKE_CURRENT_LIST_DIR}/../../include ${FOSSILIZE_TARGET_ROOT}/usr/include/android)
set(CMAKE_MODULE_LINKER_FLAGS_INIT "-L${FOSSILIZE_TARGET_ROOT}/usr/lib/${multiarch}/android")
