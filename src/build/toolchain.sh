# shellcheck shell=sh
# What the ASL bridge and the client of the resident process are built with. CC names another compiler, and ASL_INCLUDE another folder of headers.

bridge_compiler=${CC:-gcc}
asl_headers=${ASL_INCLUDE:-/usr/include/ampl-netlib-solvers}

has_bridge_toolchain() {
    command -v "$bridge_compiler" >/dev/null && [ -f "$asl_headers/asl.h" ]
}

has_client_toolchain() {
    command -v "$bridge_compiler" >/dev/null && [ -d /proc/self/fd ]
}
