#!/bin/sh
# Builds the product in a new folder under target/builds and makes it the current one, target/dist.
# A finished build is never changed, so nothing here disturbs a solve that is running.
set -eu

CDPATH='' cd -P -- "$(dirname -- "$0")/../.."
. src/build/toolchain.sh
builds=$PWD/target/builds

say() {
    printf 'jalsolve: %s\n' "$*" >&2
}

fail() {
    say "$@"
    exit 1
}

checksum() {
    find "$@" -type f -exec cksum {} + | LC_ALL=C sort | cksum
}

java_property() {
    printf '%s\n' "$java_settings" | sed -n "s/^ *$1 = //p"
}

find_jdk() {
    java_settings=$("${JAVA_HOME:+$JAVA_HOME/bin/}java" -XshowSettings:properties -version 2>&1) ||
        fail "cannot run ${JAVA_HOME:+$JAVA_HOME/bin/}java. Install a JDK, 17 or later, or correct JAVA_HOME."
    jdk=$(java_property java.home)
    release=$(java_property java.specification.version)
    [ "${release%%.*}" -ge 17 ] || fail "Java $release is too old. Set JAVA_HOME to a JDK, 17 or later."
    [ -x "$jdk/bin/javac" ] || fail "$jdk has no compiler. Install a full JDK, or set JAVA_HOME to one."
}

# The kernel drops the lock when this process ends, however it ends. Without flock, simultaneous
# builds only repeat each other's work, since each has its own folder.
take_lock() {
    locked=no
    exec 9>>"$builds/lock"
    if command -v flock >/dev/null; then
        flock -n 9 || { say "waiting for another build"; flock 9; } || return 0
        locked=yes
    fi
}

build_jars() {
    if [ "$(cat "$previous/java.sum" 2>/dev/null)" = "$java_sum" ]; then
        cp "$previous"/lib/*.jar "$dist/lib"
        return
    fi
    command -v mvn >/dev/null || fail "the build needs Maven (on Debian: apt-get install maven)."
    # So short a run ends before the optimising compiler pays off.
    if ! JAVA_HOME=$jdk MAVEN_OPTS="-XX:TieredStopAtLevel=1 ${MAVEN_OPTS:-}" mvn --batch-mode --quiet \
        "-Djalsolve.output=$work" compile jar:jar dependency:copy-dependencies >"$work/maven.log" 2>&1; then
        cat "$work/maven.log"
        fail "the build failed."
    fi
    mv "$work/jalsolve.jar" "$work"/lib/*.jar "$dist/lib"
}

build_bridge() {
    if ! has_bridge_toolchain; then
        : >"$dist/native/awaiting-toolchain"
        say "going on without the ASL bridge, which imported functions need. To get it, install gcc and" \
            "the AMPL Solver Library (on Debian: apt-get install gcc libamplsolver-dev; elsewhere see docs/install.md)."
    elif ! sh src/build/bridge.sh "$dist/native"; then
        say "going on without the ASL bridge, which did not compile."
    fi
}

# Without the client every run is cold, which needs no remark.
build_client() {
    if has_client_toolchain; then
        "$c_compiler" -O2 -Wall -Wextra native/client/*.c -o "$dist/native/jalsolve-client" ||
            say "going on without the resident process, whose client did not compile."
        "$c_compiler" -O2 -Wall -Wextra -shared -fPIC -isystem "$jdk/include" -isystem "$jdk/include/linux" \
            native/resident/*.c -o "$dist/native/libjalsolve-idle.so" ||
            say "going on with a resident process that does not warm up, and keeps more memory."
        "$c_compiler" -O2 -Wall -Wextra src/build/unchanged.c -o "$dist/unchanged" || true
    fi
}

# Otherwise JNA copies its own library out of its jar in every run.
unpack_jna() {
    system=$(uname -s | tr '[:upper:]' '[:lower:]')
    processor=$(java_property os.arch | sed -e 's/^amd64$/x86-64/' -e 's/^x86_64$/x86-64/')
    folder=com/sun/jna/$system-$processor
    if (cd "$work" && "$jdk/bin/jar" xf "$dist/lib/jna.jar" "$folder/") && [ -d "$work/$folder" ]; then
        mv "$work/$folder" "$dist/native/jna"
    fi
}

# Runs the solver with the given arguments, and lists the classes that it loads.
train() {
    (
        cd "$work"
        unset jalsolve_options
        JALSOLVE_JAVA_OPTS=-XX:DumpLoadedClassList=run.classes
        # shellcheck source=src/dist/launch.sh
        . "$dist/lib/launch.sh"
    ) || true
    cat "$work/run.classes" >>"$work/trained.classes" || true
}

# A static archive, unlike a dynamic one, can hold the classes of several runs. The list stays for the releases.
build_class_archive() {
    # Flags for other programs, such as a collector, could spoil the archive. Maven has run, which may need them.
    unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
    classes=$dist/lib/jalsolve.classes
    cp nl-samples/hs71.* "$work"
    train hs71 -AMPL evaluator=asl
    train hs71 -AMPL
    train hs71.nl
    train -v
    awk -f src/build/training-model.awk >"$work/large.nl"
    train large -AMPL max_iter=1 threads=2
    awk -f src/build/training-system.awk >"$work/system.nl"
    train system -AMPL
    "$jdk/bin/jar" tf "$dist/lib/jalsolve.jar" | sed -n 's/\.class$//p' >>"$work/trained.classes"
    # Newer JDKs number the classes, and the numbers of different runs clash.
    cat "$jdk/lib/classlist" "$work/trained.classes" | sed 's/ id: [0-9]*$//' | awk '!seen[$0]++' >"$classes"
    LC_ALL=C.UTF-8 "$jdk/bin/java" "@$dist/lib/jvm.options" -Xshare:dump "-XX:SharedClassListFile=$classes" \
        "-XX:SharedArchiveFile=$work/jalsolve.jsa" -cp "$dist/lib/jalsolve.jar" &&
        mv "$work/jalsolve.jsa" "$dist/lib"
}

build() {
    say "building"
    work=$dist/work
    mkdir "$work" "$dist/lib" "$dist/native"
    cp src/dist/* "$dist/lib"
    build_jars
    build_bridge
    unpack_jna
    build_class_archive >/dev/null 2>&1 || true
    build_client
    rm -rf "$work"
    printf '%s\n' "$java_sum" >"$dist/java.sum"
    printf '%s\n' "$inputs" >"$dist/inputs"
}

# Renames the record into place, so that a launcher reads either the old one or the new one.
publish() {
    printf '%s\n' "$1" "$jdk" >"$scratch/current"
    touch -r "$scratch/started" "$scratch/current"
    ln -sfn "builds/${1##*/}" target/dist
    mv -f "$scratch/current" "$builds/current"
    rm "$scratch/started"
}

# The previous build stays too, since a launcher may have just chosen it.
remove_unused_builds() {
    [ "$locked" = yes ] && commands=$(ps -A -ww -o args= 2>/dev/null) || return 0
    for old in "$builds"/build.*; do
        case "$dist $previous $commands" in
            *"${old##*/}"*) ;;
            *) rm -rf "$old" ;;
        esac
    done
}

if [ -r "$builds/current" ] && [ ! -w "$builds" ]; then
    say "the sources have changed, but $builds is read-only; running the last build."
    exit 0
fi
mkdir -p "$builds" || fail "cannot build in $PWD. Copy it to a folder that you can write to."
find_jdk
take_lock

scratch=$(mktemp -d "$builds/build.XXXXXXXX")
trap 'rm -rf "$scratch"' EXIT
trap 'exit 1' HUP INT TERM
chmod go+rx "$scratch"
: >"$scratch/started"

previous=$builds/$(sed -n '1s|.*/||p' "$builds/current" 2>/dev/null || true)
java_sum=$(checksum pom.xml src/main)
inputs="$java_sum $(checksum native src/dist src/build) $PWD $jdk $(java_property java.vm.version)"
if has_bridge_toolchain; then
    inputs="$inputs with the bridge $asl_source"
fi
if has_client_toolchain; then
    inputs="$inputs with the client"
fi

# Dates change without the contents, and another build may have finished while this one waited.
if [ "$(cat "$previous/inputs" 2>/dev/null)" = "$inputs" ]; then
    publish "$previous"
else
    dist=$scratch
    # Maven outlives a killed build for a while, and must not keep the lock.
    (
        exec 9>&-
        build
    )
    trap - EXIT
    publish "$dist"
    remove_unused_builds
fi
