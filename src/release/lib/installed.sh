# shellcheck shell=sh
# Chooses the Java of an installed jalsolve, and becomes the solver. A launcher sources this with $dist set.
: "${dist:?}"

# Callers may have exported these names; the solver and its function libraries do not need them.
unset jdk java cache

if [ -d "$dist/runtime" ]; then
    JAVA_HOME=$dist/runtime
elif [ -z "${JAVA_HOME:-}" ] && [ -r "$dist/lib/jdk.path" ]; then
    # A wheel without a runtime names the JDK that built it, since the PATH may have an older Java, or none.
    IFS= read -r jdk <"$dist/lib/jdk.path"
    [ ! -x "$jdk/bin/java" ] || JAVA_HOME=$jdk
fi
if ! java=$(command -v "${JAVA_HOME:+$JAVA_HOME/bin/}java") || [ ! -x "$java" ]; then
    printf 'jalsolve: cannot run %s. It needs Java 17 or later, on the PATH or in JAVA_HOME. %s\n' \
        "${JAVA_HOME:+$JAVA_HOME/bin/}java" "Get it from your system's packages, or from https://adoptium.net." >&2
    exit 1
fi

# shellcheck source=src/release/lib/class-cache.sh
. "$dist/lib/class-cache.sh"
# shellcheck source=src/dist/launch.sh
. "$dist/lib/launch.sh"
