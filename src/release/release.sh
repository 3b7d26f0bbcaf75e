#!/bin/sh
# Makes the files of a release from this checkout: those named, or else archive, plain and wheel.
# docs/install.md describes them. With --partial, as when pip builds the wheel, what cannot be bundled
# on this machine is left out.
set -eu

usage() {
    echo "usage: src/release/release.sh [-o FOLDER] [--partial] [archive] [plain] [wheel] [any-wheel]" >&2
    exit 2
}

fail() {
    printf 'release: %s\n' "$*" >&2
    exit 1
}

# lacks PART REASON
lacks() {
    [ "$partial" = yes ] || fail "cannot bundle $1: $2"
    printf 'release: left out %s: %s\n' "$1" "$2" >&2
}

wants() {
    case " $wanted " in *" $1 "*) ;; *) return 1 ;; esac
}

lay_out() {
    "$python" -B src/release/lay_out.py "$dist/lib" "$1"
}

# archive_jdk_classes RUNTIME NAME HEAP_FLAG: with no class path, it holds only the JDK's classes and fits anywhere.
archive_jdk_classes() {
    LC_ALL=C.UTF-8 "$1/bin/java" @src/dist/jvm.options "$3" -Xshare:dump \
        "-XX:SharedClassListFile=$dist/lib/jalsolve.classes" "-XX:SharedArchiveFile=$1/lib/server/$2" \
        >"$work/dump.log" 2>&1 && return
    echo "cannot make the class-data archive: $(cat "$work/dump.log")"
    return 1
}

# make_runtime FOLDER: if it cannot, it prints the reason and fails.
make_runtime() {
    # JNA logs through java.logging. Its use of java.desktop is for windows, which jalsolve has none of.
    if ! "$jdk/bin/jlink" --add-modules java.base,java.logging,java.management --strip-debug --no-header-files \
        --no-man-pages --exclude-files '**/keytool,**/cacerts,**/jrt-fs.jar' --output "$work/linked" \
        >"$work/jlink.log" 2>&1; then
        echo "jlink needs the JDK's jmods folder, and objcopy (on Debian: apt-get install binutils). It said:" \
            "$(head -n 1 "$work/jlink.log")"
        return 1
    fi
    # A wheel cannot hold links. Java picks the second archive when the heap may exceed 32 GB.
    cp -RL "$work/linked" "$1" &&
        archive_jdk_classes "$1" classes.jsa -Xmx1g &&
        archive_jdk_classes "$1" classes_nocoops.jsa -XX:-UseCompressedOops
}

lay_out_self_contained() {
    [ "$(uname -s)" = Linux ] || [ "$partial" = yes ] || fail "only plain and any-wheel can be made on $(uname -s)."
    [ -f "$dist/native/libjalsolve-asl.so" ] || [ -f "$dist/native/libjalsolve-asl.dylib" ] ||
        lacks "the ASL bridge, which imported functions need" \
            "it takes gcc and the AMPL Solver Library (on Debian: apt-get install gcc libc6-dev libamplsolver-dev)."
    [ -f "$dist/native/jalsolve-client" ] || lacks "the resident process, which speeds up loops of solves" \
        "it takes Linux and gcc (on Debian: apt-get install gcc libc6-dev)."
    [ ! -f "$dist/native/jalsolve-client" ] || [ -f "$dist/native/libjalsolve-idle.so" ] ||
        lacks "the warm-up of the resident process" "it takes a JDK with its header jni.h."
    lay_out "$1"
    cp -R "$dist/native" "$1"
    rm -f "$1/native/awaiting-toolchain"
    for library in OpenBLAS METIS; do
        reason=$(sh src/release/bundle-library.sh "$1" "$library" 2>&1) ||
            lacks "$library, which speeds up large models" "$reason"
    done
    if ! reason=$(make_runtime "$1/runtime" 2>&1); then
        lacks "a Java runtime of its own" "$reason"
        rm -rf "$1/runtime"
        printf '%s\n' "$jdk" >"$1/lib/jdk.path"
    fi
}

# Other systems pass over a library of Windows, so one wheel serves them all.
lay_out_for_any_system() {
    lay_out "$1"
    compiler=${WINDOWS_CC:-x86_64-w64-mingw32-gcc}
    if command -v "$compiler" >/dev/null; then
        asl=${ASL_SOURCE:-$root/target/asl}
        sh src/build/fetch-asl.sh "$asl"
        mkdir "$1/native"
        CC=$compiler ASL_SOURCE=$asl sh src/build/bridge.sh "$1/native"
        cp /usr/share/doc/mingw-w64-common/copyright "$1/licenses/MinGW-w64.txt" ||
            lacks "the licence of MinGW-w64" "it is taken from Debian's package mingw-w64-common."
    else
        lacks "the ASL bridge for Windows, which imported functions need" \
            "it takes MinGW (on Debian: apt-get install gcc-mingw-w64-x86-64 curl xz-utils)."
    fi
}

# pack NAME: a folder of $work, which anyone may read once it is unpacked.
pack() {
    chmod -R u+w,go=u-w "$work/$1"
    case $(tar --version) in
        *GNU*) owner="--owner=0 --group=0" ;;
        *) owner="--uid 0 --gid 0" ;;
    esac
    # shellcheck disable=SC2086 # These are several flags.
    tar -C "$work" $owner --numeric-owner -czf "$work/$1.tar.gz" "$1"
    deliver "$work/$1.tar.gz"
}

deliver() {
    mv -f "$1" "$output"
    printf '%s\n' "$output/${1##*/}"
}

root=$(CDPATH='' cd -P -- "$(dirname -- "$0")/../.." && pwd)
output=$root/target/release
if [ "${1:-}" = -o ]; then
    [ $# -ge 2 ] || usage
    output=$2
    shift 2
fi
partial=no
if [ "${1:-}" = --partial ]; then
    partial=yes
    shift
fi
for form; do
    case $form in archive | plain | wheel | any-wheel) ;; *) usage ;; esac
done
wanted=${*:-archive plain wheel}
python=${PYTHON:-python3}
command -v "$python" >/dev/null || fail "a release needs python3."
mkdir -p -- "$output" || fail "cannot write to $output."
output=$(CDPATH='' cd -- "$output" && pwd)
cd "$root"

# Unlike the launcher, the build itself notices another JDK or a new compiler.
sh src/build/build.sh </dev/null >&2
# Flags for other programs, such as a collector, could spoil the runtime's archives of classes.
unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
version=$("$python" -B src/release/package_metadata.py)
{ IFS= read -r dist && IFS= read -r jdk; } <target/builds/current
work=$(mktemp -d "$output/work.XXXXXXXX")
trap 'rm -rf "$work"' EXIT
trap 'exit 1' HUP INT TERM

self_contained=jalsolve-$version-linux-$(uname -m)
if wants archive || wants wheel; then
    lay_out_self_contained "$work/$self_contained"
fi
if wants archive; then
    pack "$self_contained"
fi
if wants wheel; then
    "$python" -B src/release/make_wheel.py "$work/$self_contained" "$work"
    deliver "$work"/*.whl
fi
if wants any-wheel; then
    lay_out_for_any_system "$work/any"
    "$python" -B src/release/make_wheel.py --any "$work/any" "$work"
    deliver "$work"/*.whl
fi
if wants plain; then
    plain=jalsolve-$version-plain
    lay_out "$work/$plain"
    awk '{ printf "%s\r\n", $0 }' src/release/bin/jalsolve.cmd >"$work/$plain/bin/jalsolve.cmd"
    pack "$plain"
fi
