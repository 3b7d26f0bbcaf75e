#!/bin/sh
# Makes the files of a release from this checkout: all three, or those named. docs/install.md describes them.
set -eu

usage() {
    echo "usage: src/release/release.sh [-o FOLDER] [archive] [plain] [wheel]" >&2
    exit 2
}

fail() {
    printf 'release: %s\n' "$*" >&2
    exit 1
}

wants() {
    case " $wanted " in *" $1 "*) ;; *) return 1 ;; esac
}

# What every form has: the launcher, the jars, the licences, the manual and the samples.
lay_out() {
    mkdir -p "$1/bin" "$1/lib" "$1/licenses" "$1/nl-samples"
    install -m 755 src/release/bin/jalsolve.sh "$1/bin/jalsolve"
    cp "$dist"/lib/*.jar "$dist/lib/jalsolve.classes" src/dist/* src/release/lib/* "$1/lib"
    cp -R LICENSE THIRD-PARTY-NOTICES.md docs "$1"
    find "$1/docs" -name __pycache__ -prune -exec rm -r {} +
    cp nl-samples/*.nl nl-samples/*.row nl-samples/*.col "$1/nl-samples"
    (cd "$work" && "$jdk/bin/jar" xf "$dist/lib/jna.jar" META-INF/AL2.0)
    mv "$work/META-INF/AL2.0" "$1/licenses/Apache-2.0.txt"
}

# JNA logs through java.logging. Its use of java.desktop is for windows, which jalsolve has none of.
link_runtime() {
    "$jdk/bin/jlink" --add-modules java.base,java.logging,java.management --strip-debug --no-header-files \
        --no-man-pages --exclude-files '**/keytool,**/cacerts,**/jrt-fs.jar' --output "$work/linked" ||
        fail "jlink failed. It needs the JDK's jmods folder, and objcopy (on Debian: apt-get install binutils)."
    # A wheel cannot hold links.
    cp -RL "$work/linked" "$1"
}

# archive_jdk_classes RUNTIME NAME HEAP_FLAG: with no class path, it holds only the JDK's classes and fits anywhere.
archive_jdk_classes() {
    LC_ALL=C.UTF-8 "$1/bin/java" @src/dist/jvm.options "$3" -Xshare:dump \
        "-XX:SharedClassListFile=$dist/lib/jalsolve.classes" "-XX:SharedArchiveFile=$1/lib/server/$2" \
        >"$work/dump.log" 2>&1 || fail "cannot make the class-data archive: $(cat "$work/dump.log")"
}

lay_out_self_contained() {
    [ "$(uname -s)" = Linux ] || fail "only the plain archive can be made on $(uname -s)."
    [ -f "$dist/native/libjalsolve-asl.so" ] ||
        fail "the build has no ASL bridge (on Debian: apt-get install gcc libc6-dev libamplsolver-dev)."
    lay_out "$1"
    cp -R "$dist/native" "$1"
    src/release/bundle-libraries.sh "$1"
    link_runtime "$1/runtime"
    archive_jdk_classes "$1/runtime" classes.jsa -Xmx1g
    # Java picks this one when the heap may exceed 32 GB.
    archive_jdk_classes "$1/runtime" classes_nocoops.jsa -XX:-UseCompressedOops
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
for form; do
    case $form in archive | plain | wheel) ;; *) usage ;; esac
done
wanted=${*:-archive plain wheel}
! wants wheel || command -v python3 >/dev/null || fail "the wheel needs python3."
mkdir -p -- "$output" || fail "cannot write to $output."
output=$(CDPATH='' cd -- "$output" && pwd)
cd "$root"

version=$(./jalsolve -v)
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
    python3 src/release/make_wheel.py "$work/$self_contained" "$version" "$work"
    deliver "$work"/*.whl
fi
if wants plain; then
    plain=jalsolve-$version-plain
    lay_out "$work/$plain"
    awk '{ printf "%s\r\n", $0 }' src/release/bin/jalsolve.cmd >"$work/$plain/bin/jalsolve.cmd"
    pack "$plain"
fi
