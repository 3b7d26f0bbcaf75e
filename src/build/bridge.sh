#!/bin/sh
# Builds the ASL bridge into a folder, for the system that the compiler targets: bridge.sh FOLDER
# The ASL is linked in statically, so the bridge needs no package at run time. toolchain.sh names the settings.
set -eu

output=$(CDPATH='' cd -- "$1" && pwd)
CDPATH='' cd -- "$(dirname -- "$0")/../.."
. src/build/toolchain.sh
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 1' HUP INT TERM

# The bridge steps in wherever the ASL calls one of these functions from another of its files. It defines
# __wrap_NAME, and knows the ASL's own as __real_NAME. Each name follows that of the file that defines it.
wrapped="repwhere:introuble_ASL repwhere:introuble2_ASL funcadd1:funcadd_ASL func_add:aflibname_ASL"

# The ASL's makefile would run a program to learn these facts, which a cross compiler cannot.
describe_processor() {
    case $target in
        x86_64-*) nan=0xfff80000 ;;
        aarch64-* | arm64-*) nan=0x7ff80000 ;;
        *) echo "jalsolve: the ASL is compiled from source only for x86-64 and 64-bit ARM, not $target." >&2 && exit 1 ;;
    esac
    printf '#define %s\n' IEEE_8087 'Arith_Kind_ASL 1' 'Long int' 'Intcast (int)(size_t)' Double_Align \
        X64_bit_pointers 'QNaN0 0x0' "QNaN1 $nan" >"$work/asl/arith.h"
}

# Compiles the files that the ASL's makefile lists, except mainexit.c, which the bridge replaces.
compile_asl() {
    cp -R "$asl_source/." "$work/asl"
    describe_processor
    cp "$work/asl/stdio1.h0" "$work/asl/stdio1.h"
    cp "$work/asl/details.c0" "$work/asl/details.c"
    files=$(sed -n '/^a = /,/[^\\]$/s/^[[:space:]]*\([[:alnum:]_]*\)\.c.*/\1/p' "$work/asl/makefile.u")
    for file in $files; do
        [ "$file" != mainexit ] || continue
        set --
        for pair in $wrapped; do
            [ "${pair%:*}" != "$file" ] || set -- "$@" "-D${pair#*:}=__real_${pair#*:}"
        done
        "$c_compiler" -c -O2 -w -std=gnu99 -fPIC -fvisibility=hidden -fno-strict-aliasing -ffp-contract=off \
            -DASL_NO_FPINITMT -DASL_NO_FP_INIT "$@" "$work/asl/$file.c" -o "$work/$file.o"
    done
}

target=$("$c_compiler" -dumpmachine)
case $target in
    *-linux*)
        library=libjalsolve-asl.so
        set -- native/posix/*.c native/linux/*.c -fPIC -pthread -lm -ldl -Wl,--exclude-libs,ALL,-z,defs
        ;;
    *-apple* | *-macos*)
        library=libjalsolve-asl.dylib
        set -- native/posix/*.c
        ;;
    *-mingw* | *-windows*)
        library=jalsolve-asl.dll
        set -- native/windows/*.c -static -s
        ;;
    *) echo "jalsolve: the ASL bridge cannot be built for $target." >&2 && exit 1 ;;
esac

if [ -n "$asl_source" ]; then
    compile_asl
    set -- -isystem "$work/asl" "$work"/*.o "$@"
    # Unlike the linker's --wrap, this renaming works with every linker.
    for pair in $wrapped; do set -- "$@" "-D__wrap_${pair#*:}=${pair#*:}"; done
else
    set -- -isystem "$asl_headers" -l:libamplsolver.a "$@"
    for pair in $wrapped; do set -- "$@" "-Wl,--wrap=${pair#*:}"; done
fi
"$c_compiler" -O2 -Wall -Wextra -shared -fvisibility=hidden -iquote native native/*.c "$@" -o "$output/$library"
