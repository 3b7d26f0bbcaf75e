#!/bin/sh
# Runs an installed jalsolve. A link to this file may be put anywhere.
#
#   JAVA_HOME            the Java to use instead of that on the PATH, unless jalsolve came with its own
#   JALSOLVE_JAVA_OPTS   flags for the JVM, after those of lib/jvm.options
#   JALSOLVE_CACHE       the folder for the data that speed up the start; empty for none

# Callers may have exported these names; the solver and its function libraries do not need them.
unset self link dist

self=$0
case $self in */*) ;; *) self=./$self ;; esac
while [ -h "$self" ]; do
    link=$(readlink -- "$self")
    case $link in
        /*) self=$link ;;
        *) self=${self%/*}/$link ;;
    esac
done

# The wheel's copy of this file has another path here.
dist=${self%/*}/..
if [ ! -r "$dist/lib/launch.sh" ]; then
    printf 'jalsolve: cannot read %s. Link to bin/jalsolve instead of copying it.\n' "$dist/lib/launch.sh" >&2
    exit 1
fi
dist=$(CDPATH='' cd -P -- "$dist" && pwd) || exit 1

# shellcheck source=src/release/lib/installed.sh
. "$dist/lib/installed.sh"
