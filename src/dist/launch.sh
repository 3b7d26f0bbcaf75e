# shellcheck shell=sh
# Replaces the shell by the solver. A launcher sources this with $dist set to the product's folder.
# Small solves are a contest of start-up times, so the usual path starts no other program.
: "${dist:?}"

# Java takes the encoding of arguments and file names from the locale, and falls back to ASCII
# when any part of that is not installed. Only a working 8-bit or East Asian locale is kept.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
    C | POSIX | *[Uu][Tt][Ff]*) export LC_ALL=C.UTF-8 ;;
    *)
        case $(locale charmap 2>&1) in
            *ANSI_X3* | *locale*) export LC_ALL=C.UTF-8 ;;
        esac
        ;;
esac

# Java would answer with a stack trace.
# shellcheck disable=SC3013 # POSIX has -ef since 2024, and shells long before.
if [ ! . -ef "${PWD:-}" ] && [ -z "$(pwd -P 2>/dev/null)" ]; then
    echo "jalsolve: cannot use the working folder: it has been deleted. Change to another one." >&2
    exit 1
fi

# The name by which the launcher was called chooses the dialect.
export JALSOLVE_LAUNCHER="$0"

unset word_count
word_count=$#

# Java announces these variables before it runs anything, and clients take the first line for the version.
case $#:${1:-} in
    1:-v | 1:--version) unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS ;;
esac

# Flags are split at spaces, but not expanded as file names.
set -f

jalsolve_fit=
# shellcheck disable=SC3045 # POSIX has these flags since 2024, and shells long before.
case $(ulimit -v && ulimit -d) in
    *[0-9]*)
        # shellcheck source=src/dist/limits.sh
        . "$dist/lib/limits.sh"
        ;;
esac
jalsolve_flags="${JALSOLVE_JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}"
# A first heap of this size saves early collections, but Java refuses it if its limit is lower.
case $jalsolve_flags in
    *-Xmx* | *MaxHeapSize*) ;;
    *) : "${jalsolve_fit:=-Xms34m}" ;;
esac
# Java refuses two collectors, so that of jvm.options gives way to the user's.
case $jalsolve_flags in
    *+UseG1GC* | *+UseParallelGC* | *+UseZGC* | *+UseShenandoahGC* | *+UseEpsilonGC*)
        jalsolve_fit="$jalsolve_fit -XX:-UseSerialGC"
        ;;
esac
# shellcheck disable=SC2086
set -- $jalsolve_fit ${JALSOLVE_JAVA_OPTS:-} -jar "$dist/lib/jalsolve.jar" "$@"

# A release keeps its class-data archive outside its folder.
: "${jalsolve_class_archive:=$dist/lib/jalsolve.jsa}"
if [ -f "$jalsolve_class_archive" ]; then
    set -- "-XX:SharedArchiveFile=$jalsolve_class_archive" "$@"
fi
# Only Linux knows this flag.
if [ -d /sys/kernel/mm/transparent_hugepage ]; then
    set -- -XX:+UseTransparentHugePages "$@"
fi
if [ -d "$dist/native/jna" ]; then
    set -- "-Djna.boot.library.path=$dist/native/jna" -Djna.nounpack=true "$@"
fi
set -- "${JAVA_HOME:+$JAVA_HOME/bin/}java" "@$dist/lib/jvm.options" "-Djalsolve.native=$dist/native" "$@"

# The client hands the call to the resident process, or else runs this command.
if [ -x "$dist/native/jalsolve-client" ]; then
    set -- "$dist/native/jalsolve-client" "$word_count" "$@"
fi
exec "$@"
