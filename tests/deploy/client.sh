#!/usr/bin/env bash
# Assertions and HTTP clients. They need only curl, so they run in a minimal system too.
# The includer defines `expected TARGET`, which writes the right body.

trap 'echo "${BASH_SOURCE[0]}:$LINENO: $BASH_COMMAND" >&2' ERR

passed=0 current=set-up

check() {
    current=${1//_/ }
    "$@"
    passed=$((passed + 1))
    echo "ok      $current"
}

fail() {
    echo "$*" >&2
    return 1
}

# equal FOUND WANTED
equal() {
    [ "$1" = "$2" ] || fail "found '$1', wanted '$2'"
}

fails() {
    if "$@"; then fail "this should have failed: $*"; fi
}

await() {
    local deadline=$((SECONDS + 120))
    until "$@" 2>/dev/null; do
        [ "$SECONDS" -lt "$deadline" ] || fail "still false after two minutes: $*" || return
        sleep 0.1
    done
}

fetch() {
    curl --disable --fail --silent --show-error --max-time 120 "$@"
}

# answers STATUS URL [CURL_OPTION]...
answers() {
    equal "$(fetch --no-fail --output /dev/null --write-out '%{http_code}' "${@:2}")" "$1"
}

# serves URL [CURL_OPTION]...
serves() {
    local target='/gaussian?n=1000&seed=42'
    fetch --output served.json "$1$target" "${@:2}"
    expected "$target" | cmp - served.json
}

# Rounds of 50 requests, never retried, which together must give the file load.expected.
load_rounds() {
    local round
    for ((round = 0; round < 3000; round++)); do
        fetch --fail-early "${@:2}" "$1/gaussian?seed=7&format=csv&offset=[0-49]" |
            cmp - load.expected
        echo >>load.rounds
        [ ! -e load.stop ] || return 0
        sleep 0.02
    done
    fail "the load ended before it was told to"
}

# start_load URL: clients that keep their connections, that make new ones, and that POST.
start_load() {
    rm -f load.stop
    : >load.rounds
    expected '/gaussian?seed=7&format=csv&n=50' >load.expected
    load_clients=()
    local option
    for option in '-HConnection: keep-alive' '-HConnection: close' '-d{"mu":0}'; do
        load_rounds "$1" "$option" &
        load_clients+=($!)
    done
    await test -s load.rounds
}

# Fails if any request did.
stop_load() {
    touch load.stop
    local client
    for client in "${load_clients[@]}"; do
        wait "$client"
    done
    echo "        $((50 * $(wc -l <load.rounds))) requests, all answered rightly"
}

# start_download URL FILE: returns with the answer held up after its first bytes, which end inside a
# value. It must be longer than the buffers on its way, so that it is still being served.
start_download() {
    rm -f download.pipe
    mkfifo download.pipe
    fetch "$1" >download.pipe 2>download.log &
    download=$!
    exec {held}<download.pipe
    head -c 1000003 <&"$held" >"$2"
    equal "$(stat -c %s "$2")" 1000003
}

# finish_download FILE: has curl's status.
finish_download() {
    cat <&"$held" >>"$1"
    exec {held}<&-
    wait "$download"
}
