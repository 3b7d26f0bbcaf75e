#!/bin/sh
# Stands in for jalsolve on the host, and runs the image. Files keep their paths inside the container.
#
#   JALSOLVE_IMAGE         the image, if not "jalsolve"
#   JALSOLVE_DOCKER_OPTS   more flags for `docker run`, such as --memory=4g --cpus=2
set -euf

newline='
'
folders=

fail() {
    printf 'jalsolve: %s\n' "$*" >&2
    exit 1
}

# Docker refuses a second mount at one place.
share_folder() {
    case $1 in
        / | /bin | /etc | /lib | /opt | /opt/jalsolve | /usr | /usr/bin | /usr/lib | /usr/lib/*-linux-gnu)
            fail "cannot share $1 with the container, which has its own. Use another folder."
            ;;
    esac
    case $newline$folders in
        *"$newline$1$newline"*) ;;
        *) folders=$folders$1$newline ;;
    esac
}

# Shares a folder, or the folder of a file that need not exist yet.
share_path() {
    folder=$1
    [ -d "$folder" ] || folder=$(dirname -- "$folder")
    [ -d "$folder" ] || return 0
    case $folder in
        /*) share_folder "$(cd -L "$folder" && pwd)" ;;
        *) share_folder "$(cd -P "./$folder" && pwd)" ;;
    esac
}

# Any word with a slash is taken for a path, or for an option whose value is one.
share_word() {
    case ${1%%/*} in
        "$1") ;;
        *=*)
            value=${1#*=}
            value=${value#[\"\']}
            share_path "${value%[\"\']}"
            ;;
        *) share_path "$1" ;;
    esac
}

command -v docker >/dev/null || fail "docker is not on the PATH."

here=$(pwd -P)
# Services and containers often start in /, and give whole paths.
[ "$here" = / ] || share_folder "$here"
for word in "$@" ${jalsolve_options:-}; do
    share_word "$word"
done

# shellcheck disable=SC2086 # The user's flags are split at spaces.
set -- ${JALSOLVE_DOCKER_OPTS:-} "${JALSOLVE_IMAGE:-jalsolve}" "$@"

IFS=$newline
for library in ${AMPLFUNC:-}; do
    share_path "$library"
done
for folder in $folders; do
    # The value of --mount is a line of CSV.
    folder=$(printf '%s\n' "$folder" | sed 's/"/""/g')
    set -- --mount "type=bind,\"source=$folder\",\"target=$folder\"" "$@"
done

# The image is built locally: a registry's image of the same name would be someone else's.
exec docker run --rm --pull never --network none --user "$(id -u):$(id -g)" --workdir "$here" \
    --env jalsolve_options --env AMPLFUNC --env JALSOLVE_JAVA_OPTS "$@"
