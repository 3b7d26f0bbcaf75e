#!/bin/sh
# Stands in for jalsolve on the host, and runs the image with docker or podman. Files keep their paths inside it.
# Called through a link named ipopt or ipopt_sens, it runs the image under that name.
#
#   JALSOLVE_DOCKER        docker or podman, if not the first of them that is on the PATH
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

engine=${JALSOLVE_DOCKER:-$(command -v docker || command -v podman)} || fail "docker is not on the PATH, nor is podman."
command -v "$engine" >/dev/null || fail "cannot run $engine, which JALSOLVE_DOCKER names."

here=$(pwd -P)
# Services and containers often start in /, and give whole paths.
[ "$here" = / ] || share_folder "$here"
name=${0##*/}
options=${jalsolve_options:-}
as_ipopt=
case $name in
    ipopt | ipopt_sens)
        options="$options ${ipopt_options:-}"
        as_ipopt="--entrypoint /opt/jalsolve/ipopt/$name --env ipopt_options"
        ;;
esac
for word in "$@" $options; do
    share_word "$word"
done

# shellcheck disable=SC2086 # The flags are split at spaces.
set -- $as_ipopt ${JALSOLVE_DOCKER_OPTS:-} "${JALSOLVE_IMAGE:-jalsolve}" "$@"

IFS=$newline
for library in ${ampl_funclibs:-} ${AMPLFUNC:-}; do
    share_path "$library"
done
for folder in $folders; do
    # The value of --mount is a line of CSV.
    folder=$(printf '%s\n' "$folder" | sed 's/"/""/g')
    set -- --mount "type=bind,\"source=$folder\",\"target=$folder\"" "$@"
done

# Otherwise the container's user would be another one on the host, who cannot write the .sol file.
if [ "${engine##*/}" = podman ] && [ "$(id -u)" != 0 ]; then
    set -- --userns keep-id "$@"
fi

# The image is built locally: a registry's image of the same name would be someone else's.
exec "$engine" run --rm --pull never --network none --user "$(id -u):$(id -g)" --workdir "$here" \
    --env jalsolve_options --env ampl_funclibs --env AMPLFUNC --env JALSOLVE_JAVA_OPTS "$@"
