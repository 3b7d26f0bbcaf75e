# shellcheck shell=sh
# Fits the JVM into `ulimit -v` and `ulimit -d`, or ends with one line. launch.sh sources this when either is set, and
# takes the flags from $jalsolve_fit. Sizes are in megabytes.

# The heap that JALSOLVE_JAVA_OPTS asks for, or 0. Java itself rejects a malformed size.
asked_heap() {
    size=0
    for flag in ${JALSOLVE_JAVA_OPTS:-}; do
        case $flag in -Xmx*) size=${flag#-Xmx} ;; esac
    done
    case ${size%[kKmMgGtT]} in '' | 0* | *[!0-9]*) size=0 ;; esac
    case $size in
        *[tT]) echo $((${size%?} * 1024 * 1024)) ;;
        *[gG]) echo $((${size%?} * 1024)) ;;
        *[mM]) echo "${size%?}" ;;
        *[kK]) echo $((${size%?} / 1024)) ;;
        *) echo $((size / 1024 / 1024)) ;;
    esac
}

# fit FLAG JVM_SIZE: lowers $heap and $threads to what one limit allows, given what the JVM itself takes of it.
fit() {
    limit=$(ulimit "$1")
    [ "$limit" != unlimited ] || return 0
    limit=$((limit / 1024))
    # The collector's tables grow with the heap.
    least=$(($2 + (asked > 32 ? asked + asked / 128 : 32)))
    if [ "$limit" -lt "$least" ]; then
        [ "$asked" -gt 32 ] && purpose="for the heap that -Xmx asks for" || purpose="to start"
        printf 'jalsolve: the memory limit of %s MB (ulimit %s) is too low. Java needs %s MB %s.\n' \
            "$limit" "$1" "$least" "$purpose" >&2
        exit 1
    fi
    # The rest is for threads and native libraries.
    share=$(((limit - $2) * 2 / 3))
    [ -n "$heap" ] && [ "$heap" -le "$share" ] || heap=$share
    # A thread takes up to 4 MB outside the heap.
    most=$((2 + (limit - $2 - (asked > 0 ? asked : share)) / 4))
    [ "$threads" -le "$most" ] || threads=$most
}

# In a subshell, so that no variable of the caller's environment is changed.
jalsolve_fit=$(
    asked=$(asked_heap)
    heap=
    # nproc would answer with these.
    unset OMP_NUM_THREADS OMP_THREAD_LIMIT
    processors=$(nproc 2>/dev/null) || processors=1
    threads=$processors
    fit -v 448
    fit -d 128
    # Unlike -Xmx, this never raises the heap above what the machine or the container has.
    echo "${heap:+-XX:ErgoHeapSizeLimit=${heap}m}"
    [ "$threads" = "$processors" ] || echo "-XX:ActiveProcessorCount=$threads"
) || exit 1

# By default these take over a gigabyte of addresses, and malloc takes 64 MB more for every thread.
jalsolve_fit="$jalsolve_fit -XX:CompressedClassSpaceSize=32m -XX:ReservedCodeCacheSize=64m -XX:CICompilerCount=2"
export MALLOC_ARENA_MAX=1
