set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR armv7l)
set(triplet arm-linux-gnueabihf)
set(multiarch arm-linux-gnueabihf)
set(CMAKE_C_FLAGS_INIT -mfpu=neon) # As in Android's armeabi-v7a.
include(${CMAKE_CURRENT_LIST_DIR}/common.cmake)
