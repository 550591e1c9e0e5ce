#!/usr/bin/env bash
# Implements `./dev cross`: builds for other platforms under build/cross/, and tests the result under
# qemu and Wine. See docs/platforms.md.
set -euo pipefail
cd "$(dirname "$0")/../.."

all_targets=(aarch64 armhf i686 android windows windows32)
usage="usage: ./dev cross [--short] [TARGET...]
targets: ${all_targets[*]}; all of them by default
--short builds unoptimised and without the unit tests, and runs only the tests marked short"

cross=$PWD/build/cross
downloads=${FOSSILIZE_CROSS_DOWNLOADS:-$cross/downloads}
jobs=$(nproc)

declare -A debian_architecture=([aarch64]=arm64 [armhf]=armhf [i686]=i386)
declare -A packages=(
    [aarch64]="gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user"
    [armhf]="gcc-arm-linux-gnueabihf libc6-dev-armhf-cross qemu-user"
    [i686]="gcc-i686-linux-gnu libc6-dev-i386-cross qemu-user"
    [android]=""
    [windows]="gcc-mingw-w64-x86-64-win32 wine wine64 xvfb xauth"
    [windows32]="gcc-mingw-w64-i686-win32"
)

# apt for another architecture, with its state in the current folder: the system stays as it is.
private_apt() {
    apt-get -qq -o Acquire::Retries=3 -o "Dir::Etc::SourceParts=$PWD/parts" -o Dir::Etc::SourceList=/dev/null \
        -o "Dir::State=$PWD" -o "Dir::State::status=$PWD/status" -o "Dir::Cache=$PWD" \
        -o APT::Sandbox::User="$(id -un)" -o "APT::Architecture=$architecture" \
        -o "APT::Architectures=$architecture" "$@"
}

# download NAME ARCHITECTURE TYPE COMMAND...: the command fills result/, which becomes $downloads/NAME.
download() (
    local name=$1 architecture=$2 type=$3 work
    [[ ! -d $downloads/$name ]] || exit 0
    echo "dev: downloading $name" >&2
    mkdir -p "$downloads"
    work=$(mktemp -d -p "$downloads")
    trap 'rm -rf "$work"' EXIT
    cd "$work"
    mkdir -p parts lists/partial archives/partial result
    touch status
    sed "s/^Types: deb$/Types: $type/" /etc/apt/sources.list.d/debian.sources >parts/debian.sources
    private_apt update
    "${@:4}"
    mv result "$downloads/$name"
)

unpack_libraries() {
    private_apt install -dy --no-install-recommends libvulkan-dev libxxhash-dev libcjson-dev libdeflate-dev \
        libzstd-dev libcmocka-dev android-liblog-dev mesa-vulkan-drivers >/dev/null
    printf '%s\n' archives/*.deb | xargs -P "$jobs" -I{} dpkg -x {} result
    # An absolute link would lead out of the tree.
    find result -type l -lname '/*' | while read -r link; do
        ln -sfnr "result$(readlink "$link")" "$link"
    done
}

unpack_sources() {
    local package
    for package; do
        private_apt source "$package" >/dev/null 2>&1
        mv "$package"-*/ "result/$package"
    done
}

configure() {
    cmake -G Ninja --log-level=WARNING -B "$cross/$1" "${options[@]}" "${@:2}" >/dev/null
}

build() {
    cmake --build "$cross/$1" -j "$jobs" --target "${goals[@]}"
}

build_linux() {
    download "$1" "${debian_architecture[$1]}" deb unpack_libraries
    configure "$1" --toolchain "$PWD/cmake/toolchains/linux-$1.cmake" "-DFOSSILIZE_TARGET_ROOT=$downloads/$1" \
        "-DCMAKE_CROSSCOMPILING_EMULATOR=$cross/$1/tests/cross/emulate"
    build "$1"
}

build_android() {
    local abis=()
    ! has_target aarch64 || abis+=(arm64-v8a)
    ! has_target armhf || abis+=(armeabi-v7a)
    ANDROID_NDK_HOME=$PWD/tests/cross/ndk ./android_build.sh -B "$cross/android" "${options[@]}" \
        "-DSTAND_IN_ROOTS=$downloads" -DCMAKE_MESSAGE_LOG_LEVEL=WARNING "${abis[@]}"
}

build_windows() {
    local root=$cross/$1-root toolchain=$PWD/cmake/toolchains/$1.cmake sources=$downloads/sources
    download sources amd64 deb-src unpack_sources cjson cmocka libdeflate
    if [[ ! -f $root/lib/libcmocka.a ]]; then
        # Only these headers of the host's: the rest of /usr/include is not for Windows.
        mkdir -p "$root/include" "$root/lib"
        ln -sf /usr/include/{vulkan,vk_video,xxhash.h} "$sources/cmocka/include/cmocka.h" "$root/include"
        configure "$1-root/cmocka" -S "$sources/cmocka" --toolchain "$toolchain" -DWITH_STATIC_LIB=ON \
            -DWITH_EXAMPLES=OFF "-DCMAKE_C_FLAGS=-w -D__USE_MINGW_ANSI_STDIO" -Wno-dev --no-warn-unused-cli
        cmake --build "$root/cmocka" --target cmocka-static >/dev/null
        cp "$root/cmocka/src/libcmocka-static.a" "$root/lib/libcmocka.a"
    fi
    configure "$1" --toolchain "$toolchain" "-DFOSSILIZE_TARGET_ROOT=$root" \
        "-DCMAKE_CROSSCOMPILING_EMULATOR=$cross/$1/tests/cross/emulate" \
        "-DFETCHCONTENT_SOURCE_DIR_FOSSILIZE_CJSON=$sources/cjson" \
        "-DFETCHCONTENT_SOURCE_DIR_FOSSILIZE_DEFLATE=$sources/libdeflate"
    build "$1"
}

build_target() {
    echo "=== building for $1, at $SECONDS s"
    case $1 in
    android) build_android ;;
    windows*) build_windows "$1" ;;
    *) build_linux "$1" ;;
    esac
}

has_target() {
    [[ " ${targets[*]} " == *" $1 "* ]]
}

# Wine's Vulkan needs a display. All tests share one wineserver, so that Wine boots once.
start_wine() {
    export WINEPREFIX=$cross/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe='
    local number
    read -r number < <(exec Xvfb -displayfd 1 -nolisten tcp -noreset 2>/dev/null)
    trap 'wineserver -k; kill '$! EXIT
    export DISPLAY=:$number
    mkdir -p "$WINEPREFIX"
    wineserver -p
    VK_ICD_FILENAMES=$(echo /usr/share/vulkan/icd.d/lvp_icd*.json | tr ' ' :)
    export VK_ICD_FILENAMES
    wine wineboot >/dev/null 2>&1
}

run_tests() {
    local target status=0 choice=()
    ! has_target windows || start_wine
    for target in "${targets[@]}"; do
        [[ $short == false && $target != android && $target != windows32 ]] || continue
        echo "=== unit tests for $target, at $SECONDS s"
        ctest --test-dir "$cross/$target" --output-on-failure --no-tests=error -j "$jobs" || status=1
    done
    echo "=== end-to-end tests, at $SECONDS s"
    [[ $short == false ]] || choice=(-m short)
    [[ $short == false ]] || has_target windows || choice=(-m 'short and not windows64')
    FOSSILIZE_CROSS_DIR=$cross FOSSILIZE_CROSS_TARGETS=${targets[*]} \
        "$(command -v pytest-3 || echo pytest)" tests/e2e/cross -rfE "${choice[@]}" || status=1
    return "$status"
}

short=false
wants_packages=false
targets=()
for word; do
    case $word in
    --packages) wants_packages=true ;;
    --short) short=true ;;
    *) [[ -n $word && -v packages[$word] ]] || { echo "$usage" >&2 && exit 2; } && targets+=("$word") ;;
    esac
done
((${#targets[@]})) || targets=("${all_targets[@]}")
if has_target android; then # Its test programs are those of ARM Linux.
    has_target aarch64 || has_target armhf || targets=(aarch64 armhf "${targets[@]}")
fi

if [[ $wants_packages == true ]]; then
    for target in "${targets[@]}"; do echo "${packages[$target]}"; done
    exit 0
fi

options=(-DFOSSILIZE_WERROR=ON "-DCMAKE_C_COMPILER_LAUNCHER=$(command -v ccache || true)")
goals=(all)
if [[ $short == true ]]; then
    cross=$cross/short
    options+=(-DCMAKE_BUILD_TYPE=Debug -DCMAKE_C_FLAGS_DEBUG=-O0)
    goals=(products workload scenes cross_support)
fi
for target in "${all_targets[@]}"; do
    ! has_target "$target" || build_target "$target"
done
run_tests
echo "=== passed in $SECONDS s"
