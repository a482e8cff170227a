#!/usr/bin/env bash
# Prints 1000 Gaussian values, with curl and jq.
set -euo pipefail
server=${VARIATED_URL:-http://localhost:8080}

curl --fail --silent --show-error "$server/gaussian?mu=10&sigma=2&n=1000&seed=42" | jq '.values[]'
