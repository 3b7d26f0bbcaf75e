# shellcheck shell=sh
# What the ASL bridge and the client of the resident process are built with.
#
#   CC            the C compiler
#   ASL_SOURCE    a folder with the ASL's source, as fetch-asl.sh makes it, to use instead of Debian's library
#   ASL_INCLUDE   the folder with the headers of that library

c_compiler=${CC:-gcc}
asl_source=${ASL_SOURCE:-}
asl_headers=${asl_source:-${ASL_INCLUDE:-/usr/include/ampl-netlib-solvers}}

has_bridge_toolchain() {
    command -v "$c_compiler" >/dev/null && [ -f "$asl_headers/asl.h" ]
}

has_client_toolchain() {
    command -v "$c_compiler" >/dev/null && [ -d /proc/self/fd ]
}
