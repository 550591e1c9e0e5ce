#!/usr/bin/env bash
# Builds the layer, the library and the tools for Android. See docs/android.md.
set -euo pipefail

usage="usage: ./android_build.sh [-B FOLDER] [-DCMAKE_OPTION...] [arm64-v8a|armeabi-v7a|x86_64|x86...]
Builds into FOLDER/ABI. The defaults are build/android, and both ARM ABIs."

source_folder=$(cd "$(dirname "$0")" && pwd)
output=$source_folder/build/android
toolchain=build/cmake/android.toolchain.cmake
abis=()
options=(-DCMAKE_BUILD_TYPE=Release -DANDROID_PLATFORM=android-24 -DFOSSILIZE_TESTS=OFF)

fail() {
    echo "android_build.sh: $2" >&2
    exit "$1"
}

# One that is named wins, right or wrong. Else it is the newest in an SDK.
find_ndk() {
    local sdk ndk=${ANDROID_NDK_HOME:-${ANDROID_NDK_ROOT:-${ANDROID_NDK:-}}}
    for sdk in "${ANDROID_HOME-}" "${ANDROID_SDK_ROOT-}" ~/Android/Sdk ~/Library/Android/sdk; do
        [[ -z $ndk && -n $sdk ]] || continue
        ndk=$(printf '%s\n' "$sdk"/ndk/* | sort -V | tail -n 1)
        [[ -f $ndk/$toolchain ]] || ndk=$sdk/ndk-bundle
        [[ -f $ndk/$toolchain ]] || ndk=
    done
    echo "$ndk"
}

# NDKs before r27 have headers older than 1.3.239.
has_old_headers() {
    local header=("$1"/toolchains/llvm/prebuilt/*/sysroot/usr/include/vulkan/vulkan_core.h)
    [[ -f ${header[0]} ]] && (($(sed -n 's/^#define VK_HEADER_VERSION \([0-9]*\).*/\1/p' "${header[0]}") < 239))
}

while (($#)); do
    case $1 in
    arm64-v8a | armeabi-v7a | x86_64 | x86) abis+=("$1") ;;
    -B) (($# > 1)) || fail 2 "-B needs a folder"; output=$2; shift ;;
    -D*) options+=("$1") ;;
    -h | --help) echo "$usage"; exit 0 ;;
    *) fail 2 "unknown argument '$1'"$'\n'"$usage" ;;
    esac
    shift
done
((${#abis[@]})) || abis=(arm64-v8a armeabi-v7a)

ndk=$(find_ndk)
advice="Set ANDROID_NDK_HOME to the NDK's folder, the one with $toolchain in it."
[[ -n $ndk ]] || fail 1 "no Android NDK found. $advice"
[[ -f $ndk/$toolchain ]] || fail 1 "$ndk is not an Android NDK. $advice"
ndk=$(cd "$ndk" && pwd)
! has_old_headers "$ndk" || options=(-DFOSSILIZE_FETCH=vulkan_headers "${options[@]}")
! command -v ninja >/dev/null || export CMAKE_GENERATOR=${CMAKE_GENERATOR:-Ninja}

for abi in "${abis[@]}"; do
    cmake -S "$source_folder" -B "$output/$abi" "-DCMAKE_TOOLCHAIN_FILE=$ndk/$toolchain" "-DANDROID_ABI=$abi" \
        "${options[@]}"
    cmake --build "$output/$abi" -j "$(getconf _NPROCESSORS_ONLN)"
done
for abi in "${abis[@]}"; do
    echo "Built $output/$abi: layer/libVkLayer_fossilize.so, libfossilize.a and cli/"
done
