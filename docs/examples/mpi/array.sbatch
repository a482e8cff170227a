#!/bin/sh
#SBATCH --job-name=variates
#SBATCH --array=0-3
#SBATCH --requeue
#
# Task k takes the k-th million values of one seeded stream, so the parts never overlap, and
# together they are that stream. A task that is requeued gets the same values again.
#
#   VARIATED_URL=http://server:8080 sbatch array.sbatch
set -eu

task=${SLURM_ARRAY_TASK_ID:?submit this with sbatch}
server=${VARIATED_URL:-http://localhost:8080}
n=1000000

curl --fail --silent --show-error --retry 5 --retry-all-errors --output "part-$task.f64" \
    "$server/gaussian?seed=42&offset=$((task * n))&n=$n&format=binary"

# The simulation goes here, and reads its little-endian doubles from "part-$task.f64".
