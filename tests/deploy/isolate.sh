#!/usr/bin/env bash
# Included before common.sh, this starts the test again with a network of loopback alone, and a host
# name and a /run of its own: its servers reach nothing of the machine's, and any port is free. Its
# processes have a namespace too, so one that detaches itself, as slurmstepd does, still ends with it.
set -e
PATH=$PATH:/usr/sbin:/sbin

if [ "${2-}" != isolated ]; then
    as_root=()
    [ "$(id -u)" -eq 0 ] || as_root=(--map-root-user)
    # Another shell is process 1 and adopts the orphans, for which the test would otherwise wait.
    exec unshare "${as_root[@]}" --net --uts --pid --fork --mount-proc \
        bash -c 'trap : HUP INT TERM; "$@"; exit' init "$0" "${1-}" isolated
fi

mount --no-mtab -t tmpfs tmpfs /run
hostname localhost
ip link set lo up
# With 127.0.0.1 alone, getaddrinfo's AI_ADDRCONFIG takes it that there is no IPv4.
ip address add 127.0.0.2/8 dev lo
