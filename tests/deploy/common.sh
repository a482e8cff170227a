#!/usr/bin/env bash
# What the deployment tests share. Each takes the build folder as its argument, runs in an empty
# scratch folder, and ends at the first check that fails.
set -Eeuo pipefail
shopt -s inherit_errexit

top=$PWD
build=$(realpath "${1:?usage: $0 BUILD_FOLDER}")
scratch=$(mktemp -d)
cd "$scratch"

# The user's own settings and proxies are not under test.
unset "${!VARIATED_@}"
export VARIATED_CONFIG=/dev/null no_proxy='*'

# A loopback address of this run's own, so that fixed ports are free and stay so over a restart.
host=127.$((1 + $$ / 65536)).$(($$ / 256 % 256)).$(($$ % 256))

# shellcheck source=tests/deploy/client.sh
. "$top/tests/deploy/client.sh"

# A test that starts more than background jobs redefines this.
release() { :; }

finish() {
    local status=$? failed=0 running job
    set +e
    trap '' PIPE # The reader of the output may have gone.
    release
    # All are killed first: after an interrupt, bash may wait for a job that it has already reaped,
    # for as long as any other lives.
    mapfile -t running < <(jobs -pr)
    for job in "${running[@]}"; do kill -KILL "$job"; done 2>/dev/null
    for job in "${running[@]}"; do wait "$job"; done 2>/dev/null
    if [ "$status" -ne 0 ]; then
        failed=1
        tail -v -n 30 "$scratch"/*.log 2>/dev/null
        echo "FAILED  $current"
    fi
    rm -rf --one-file-system "$scratch"
    echo "$passed passed, $failed failed"
    exit "$status"
}
trap finish EXIT
trap 'exit 130' HUP INT PIPE TERM

top_make() {
    make -C "$top" BUILD="$(realpath --relative-base="$top" "$build")" "$@" >>make.log 2>&1
}

# The body that the daemon under test must give.
expected() {
    "$build/variated" get "$1"
}

# start_daemon PROGRAM PORT [SETTING]...: returns when it is ready, with its id in $daemon.
start_daemon() {
    "$1" --listen "$host:$2" --threads 1 "${@:3}" 2>>"daemon-$2.log" &
    daemon=$!
    await answers 200 "http://$host:$2/readyz"
}

# Fails unless it exits with status 0.
stop_daemon() {
    kill "$1"
    wait "$1"
}

program_serves() {
    start_daemon "$1" 18080
    serves "http://$host:18080"
    stop_daemon "$daemon"
}
