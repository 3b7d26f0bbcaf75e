#!/bin/sh
# Adds OpenBLAS and METIS, from Debian's packages, and their licences to a release: bundle-libraries.sh FOLDER.
set -eu

release=$1
compiler=${CC:-gcc}

# locate FILE PACKAGE: prints the path of a library that the package has installed.
locate() {
    dpkg-query -L "$2" 2>/dev/null | grep "/$1\$" || {
        printf 'release: %s is missing (on Debian: apt-get install %s).\n' "$1" "$2" >&2
        exit 1
    }
}

openblas=$(locate libopenblas.a libopenblas-pthread-dev)
metis=$(locate libmetis.so.5 libmetis5)

# Only what OpenBlas.java calls is linked in. That leaves out LAPACK, and with it the Fortran runtime.
functions="cblas_dgemm openblas_get_config openblas_get_parallel openblas_set_num_threads
    blas_memory_alloc blas_memory_free"
# shellcheck disable=SC2046,SC2086 # One word for each function.
printf '{ global: %s local: *; };\n' "$(printf '%s; ' $functions)" |
    "$compiler" -shared -s -pthread $(printf -- '-Wl,--require-defined=%s ' $functions) "$openblas" -lm \
        -Wl,--version-script=/dev/stdin,--gc-sections,-z,defs,-z,noexecstack \
        -o "$release/native/libjalsolve-openblas.so"
cp -L "$metis" "$release/native/libjalsolve-metis.so"

cp /usr/share/doc/libopenblas-pthread-dev/copyright "$release/licenses/OpenBLAS.txt"
cp /usr/share/doc/libmetis5/copyright "$release/licenses/METIS.txt"
cp /usr/share/common-licenses/LGPL-2.1 "$release/licenses/LGPL-2.1.txt"
dpkg-query -W -f '${source:Package} ${source:Version}\n' libopenblas-pthread-dev libmetis5 \
    >"$release/licenses/Debian-sources.txt"
