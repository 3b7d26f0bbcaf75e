#!/bin/sh
# Makes the files of a release from this checkout: all three, or those named. docs/install.md describes them.
# With --partial, as when pip builds the wheel, what cannot be bundled on this machine is left out.
set -eu

usage() {
    echo "usage: src/release/release.sh [-o FOLDER] [--partial] [archive] [plain] [wheel]" >&2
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

# Files outside docs that the manual links to keep their paths, so that no link is dead.
copy_linked_files() {
    { grep -oh '](\.\./[^)#]*' docs/*.md | cut -c 6- && grep -o ']([^)#]*' README.md | cut -c 3-; } |
        while IFS= read -r file; do
            if [ -f "$file" ] && [ ! -e "$1/$file" ]; then
                mkdir -p "$(dirname -- "$1/$file")"
                cp "$file" "$1/$file"
            fi
        done
}

# What every form has: the launcher, the jars, the licences, the manual and the samples.
lay_out() {
    mkdir -p "$1/bin" "$1/lib" "$1/licenses" "$1/nl-samples"
    install -m 755 src/release/bin/jalsolve.sh "$1/bin/jalsolve"
    cp "$dist"/lib/*.jar "$dist/lib/jalsolve.classes" src/dist/* src/release/lib/* "$1/lib"
    cp -R LICENSE README.md THIRD-PARTY-NOTICES.md docs "$1"
    find "$1/docs" -name __pycache__ -prune -exec rm -r {} +
    cp nl-samples/*.nl nl-samples/*.row nl-samples/*.col "$1/nl-samples"
    copy_linked_files "$1"
    (cd "$work" && "$jdk/bin/jar" xf "$dist/lib/jna.jar" META-INF/AL2.0)
    mv "$work/META-INF/AL2.0" "$1/licenses/Apache-2.0.txt"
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
    [ "$(uname -s)" = Linux ] || [ "$partial" = yes ] || fail "only the plain archive can be made on $(uname -s)."
    [ -f "$dist/native/libjalsolve-asl.so" ] || lacks "the ASL bridge, which imported functions need" \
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

# pack NAME: a folder of $work, which anyone may read once it is unpacked.
pack() {
    chmod -R u+w,go=u-w "$work/$1"
    tar -C "$work" --owner=0 --group=0 --numeric-owner -czf "$work/$1.tar.gz" "$1"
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
    case $form in archive | plain | wheel) ;; *) usage ;; esac
done
wanted=${*:-archive plain wheel}
python=${PYTHON:-python3}
! wants wheel || command -v "$python" >/dev/null || fail "the wheel needs python3."
mkdir -p -- "$output" || fail "cannot write to $output."
output=$(CDPATH='' cd -- "$output" && pwd)
cd "$root"

# No resident process may outlive the build, whose folder pip deletes.
version=$(JALSOLVE_RESIDENT=no sh jalsolve -v)
version=$(echo "$version" | awk '$1 == "jalsolve" { print $2 }')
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
if wants plain; then
    plain=jalsolve-$version-plain
    lay_out "$work/$plain"
    awk '{ printf "%s\r\n", $0 }' src/release/bin/jalsolve.cmd >"$work/$plain/bin/jalsolve.cmd"
    pack "$plain"
fi
