#!/bin/sh
# Adds a library from Debian's packages, and its licence, to a release: bundle-library.sh FOLDER OpenBLAS|METIS.
# If it cannot, it prints the reason and fails.
set -eu

release=$1
library=$2
compiler=${CC:-gcc}

fail() {
    printf '%s\n' "$*" >&2
    exit 1
}

# locate FILE: prints the path of a file that the package has installed.
locate() {
    dpkg-query -L "$package" 2>/dev/null | grep "/$1\$" || fail "$1 is missing (on Debian: apt-get install $package)."
}

copy_licence() {
    cp "/usr/share/doc/$package/copyright" "$release/licenses/$library.txt"
    dpkg-query -W -f '${source:Package} ${source:Version}\n' "$package" >>"$release/licenses/Debian-sources.txt"
}

bundle_openblas() {
    package=libopenblas-pthread-dev
    openblas=$(locate libopenblas.a)
    command -v "$compiler" >/dev/null || fail "$compiler is missing (on Debian: apt-get install gcc libc6-dev)."
    # Only what OpenBlas.java calls is linked in. That leaves out LAPACK, and with it the Fortran runtime.
    functions="cblas_dgemm openblas_get_config openblas_get_parallel openblas_set_num_threads
        blas_memory_alloc blas_memory_free"
    # shellcheck disable=SC2046,SC2086 # One word for each function.
    printf '{ global: %s local: *; };\n' "$(printf '%s; ' $functions)" |
        "$compiler" -shared -s -pthread $(printf -- '-Wl,--require-defined=%s ' $functions) "$openblas" -lm \
            -Wl,--version-script=/dev/stdin,--gc-sections,-z,defs,-z,noexecstack \
            -o "$release/native/libjalsolve-openblas.so"
    copy_licence
}

bundle_metis() {
    package=libmetis5
    metis=$(locate libmetis.so.5)
    cp -L "$metis" "$release/native/libjalsolve-metis.so"
    copy_licence
    cp /usr/share/common-licenses/LGPL-2.1 "$release/licenses/LGPL-2.1.txt"
}

case $library in
    OpenBLAS) bundle_openblas ;;
    METIS) bundle_metis ;;
    *) fail "usage: bundle-library.sh FOLDER OpenBLAS|METIS" ;;
esac
