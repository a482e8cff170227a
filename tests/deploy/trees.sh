#!/usr/bin/env bash
# Minimal systems of this machine's own release of Debian. They are kept under $kept for next time.

kept=${build:?}/deploy
mkdir -p "$kept"

need_root() {
    [ "$(id -u)" -eq 0 ] || fail "this test makes a system of its own, so it must run as root"
}

# bootstrap TARGET [OPTION]...: from the machine's own mirror, and as its own apt would reach it.
bootstrap() {
    local options=() sources=()
    mapfile -t options < <(apt-config dump --no-empty --format='--aptopt=%f "%v";%n' \
        Acquire::Check-Date Acquire::Check-Valid-Until Acquire::http::Proxy)
    mapfile -t sources < <(find /etc/apt/sources.list.d -name debian.sources)
    mmdebstrap "${options[@]}" "${@:2}" "$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)" \
        "$1" "${sources[@]}" >>bootstrap.log 2>&1 </dev/null
}

make_base() {
    [ ! -e "$kept/base.tar" ] || return 0
    bootstrap base.tar --variant=minbase
    mv base.tar "$kept"
}

# inside TREE COMMAND...: its mounts and processes end with it.
inside() {
    unshare --pid --fork --kill-child --mount-proc="$1/proc" \
        env -i PATH=/usr/sbin:/usr/bin:/sbin:/bin DEBIAN_FRONTEND=noninteractive chroot "$@" </dev/null
}

# install_in TREE PACKAGE...
install_in() {
    { inside "$1" apt-get -qq update &&
        inside "$1" apt-get -qq install -y --no-install-recommends "${@:2}"; } >>apt.log 2>&1
}

# make_tree TREE [PACKAGE]...: with the packages of `make deb` in its /debs.
make_tree() {
    local archive
    archive=$kept/$(IFS=+ && echo "base${2:++}${*:2}").tar
    make_base
    mkdir "$1"
    if [ -e "$archive" ]; then
        tar -xf "$archive" -C "$1"
    else
        tar -xf "$kept/base.tar" -C "$1"
        install_in "$@"
        tar -cf tree.tar --exclude='*.deb' -C "$1" .
        mv tree.tar "$archive"
    fi
    cp /etc/resolv.conf "$1/etc"
    cp -R "$build/deb" "$1/debs"
}
