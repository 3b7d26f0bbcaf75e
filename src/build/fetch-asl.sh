#!/bin/sh
# Downloads the source of the AMPL Solver Library into a new folder: fetch-asl.sh FOLDER
# It is the source of Debian's package, since the bridge relies on details of that version.
set -eu

address='https://deb.debian.org/debian/pool/main/liba/libamplsolver/libamplsolver_0~20190702.orig.tar.xz'
sha256=85b05cd5e0dfa44ff063daccd8107238025be40241d639a6741681926a7344cf

fail() {
    printf 'fetch-asl: %s\n' "$*" >&2
    exit 1
}

[ $# = 1 ] || fail "usage: src/build/fetch-asl.sh FOLDER"
[ ! -f "$1/asl.h" ] || exit 0
[ ! -e "$1" ] || fail "$1 exists, and does not hold the ASL. Name a new folder."
mkdir -p -- "$(dirname -- "$1")"
work=$(mktemp -d "$1.XXXXXXXX")
trap 'rm -rf "$work"' EXIT
trap 'exit 1' HUP INT TERM

curl --fail --silent --show-error --location --output "$work/asl.tar.xz" "$address" || fail "cannot download $address."
sum=$({ sha256sum || shasum -a 256; } <"$work/asl.tar.xz" 2>/dev/null)
[ "${sum%% *}" = "$sha256" ] || fail "the file at $address is not the expected one."
mkdir "$work/asl"
tar -xJf "$work/asl.tar.xz" -C "$work/asl" --strip-components=1
mv "$work/asl" "$1"
