# shellcheck shell=sh
# Chooses the class-data archive for launch.sh. The launcher sources this with $dist and $java set.
#
# An archive of jalsolve's own classes is tied to the JVM and to the path and date of the jars, so it cannot be
# shipped. The first run has one made in the user's cache, in the background. Runs without it use Java's own archive.
: "${dist:?}" "${java:?}"

same_date() {
    # shellcheck disable=SC3013 # POSIX has -nt and -ot since 2024, and shells long before.
    [ -e "$1" ] && [ ! "$1" -nt "$2" ] && [ ! "$1" -ot "$2" ]
}

# Java crashes on an archive that was cut short, so one that has changed since it was made does not count.
is_cache_current() {
    same_date "$cache/jar.date" "$dist/lib/jalsolve.jar" && same_date "$cache/java.date" "$java" &&
        { [ ! -e "$cache/jalsolve.jsa" ] || same_date "$cache/jalsolve.jsa" "$cache/jar.date"; }
}

# The dates are noted first, so that a failure is not repeated in every run. The archive appears whole or not at all.
fill_cache() {
    # Java could crash under a memory limit, so the work is left to a run without one.
    # shellcheck disable=SC3045 # POSIX has these flags since 2024, and shells long before.
    case $(ulimit -v && ulimit -d) in *[0-9]*) return ;; esac
    umask 077
    mkdir -p "$cache" && rm -f "$cache"/*.jsa "$cache"/*.part || return
    touch -r "$dist/lib/jalsolve.jar" "$cache/jar.date" && touch -r "$java" "$cache/java.date" || return
    LC_ALL=C.UTF-8 nice "$java" "@$dist/lib/jvm.options" -Xshare:dump -cp "$dist/lib/jalsolve.jar" \
        "-XX:SharedClassListFile=$dist/lib/jalsolve.classes" "-XX:SharedArchiveFile=$cache/$$.part" &&
        touch -r "$cache/jar.date" "$cache/$$.part" && sync "$cache/$$.part" &&
        mv -f "$cache/$$.part" "$cache/jalsolve.jsa"
    rm -f "$cache/$$.part"
}

cache=${XDG_CACHE_HOME:-${HOME:+$HOME/.cache}}
cache=${JALSOLVE_CACHE-${cache:+$cache/jalsolve}}
if [ -n "$cache" ]; then
    # Each installation has a folder of its own, named by its path.
    cache=$cache$dist
    if is_cache_current; then
        # shellcheck disable=SC2034 # launch.sh reads it.
        jalsolve_class_archive=$cache/jalsolve.jsa
    else
        # Holds none of the caller's pipes, and is no child of the solver.
        (
            exec </dev/null >/dev/null 2>&1
            fill_cache &
        )
    fi
fi
