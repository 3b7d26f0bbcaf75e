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

# was_dated_by STAMP FILE: the cache may be on a file system that rounds dates, by up to two seconds.
was_dated_by() {
    same_date "$1" "$2" || (
        stamp=$(date -r "$1" +%s) && file=$(date -r "$2" +%s) && [ $(((stamp - file) / 3)) = 0 ]
    ) 2>/dev/null
}

# The file "dumping" names the process that makes the archive, and stays if that is killed.
was_dump_killed() {
    [ -e "$cache/dumping" ] && ! (read -r process <"$cache/dumping" && kill -0 "$process") 2>/dev/null
}

# Java crashes on an archive that was cut short, so one that has changed since it was made does not count.
is_cache_current() {
    was_dated_by "$cache/jar.date" "$dist/lib/jalsolve.jar" && was_dated_by "$cache/java.date" "$java" || return
    if [ -e "$cache/jalsolve.jsa" ]; then
        same_date "$cache/jalsolve.jsa" "$cache/jar.date"
    else
        ! was_dump_killed
    fi
}

# The dates are noted at once, so that a failure is not repeated in every run. The archive appears whole or not at all.
fill_cache() {
    # Java could crash under a memory limit, so the work is left to a run without one.
    # shellcheck disable=SC3045 # POSIX has these flags since 2024, and shells long before.
    case $(ulimit -v && ulimit -d) in *[0-9]*) return ;; esac
    umask 077
    # In a subshell, $$ is still the launcher's number.
    mkdir -p "$cache" && sh -c 'echo $PPID' >"$cache/dumping" && rm -f "$cache"/*.jsa || return
    touch -r "$dist/lib/jalsolve.jar" "$cache/jar.date" && touch -r "$java" "$cache/java.date" || return
    unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
    part=$cache/$$.part
    LC_ALL=C.UTF-8 nice "$java" "@$dist/lib/jvm.options" -Xshare:dump -cp "$dist/lib/jalsolve.jar" \
        "-XX:SharedClassListFile=$dist/lib/jalsolve.classes" "-XX:SharedArchiveFile=$part"
    case $? in
        0) touch -c -r "$cache/jar.date" "$part" && sync "$part" && mv -f "$part" "$cache/jalsolve.jsa" ;;
        # It was ended by SIGHUP, SIGINT, SIGKILL or SIGTERM, and the next run tries again.
        129 | 130 | 137 | 143) return ;;
    esac
    rm -f "$cache"/*.part "$cache/dumping"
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
