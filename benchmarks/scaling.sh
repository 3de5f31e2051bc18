#!/usr/bin/env bash
# Compares generate at a size and at ten times that size. PARAMETER is the model's number of vertices.
source "$(dirname "$0")/common.sh"
[ $# -ge 3 ] || usage "PARAMETER SIZE MODEL [FLAGS OF GENERATE...]"
parameter=$1
size=$2
shift 2

run_at() {
    measure "$work/log" "$treelift" generate "${@:2}" -D "$parameter=$1" -o "$work" --json
    succeeded "$work/log"
    echo "$parameter = $1: width $(field width "$work/log"), $(field columns "$work/log") columns," \
        "$wall s, $cpu s of CPU, $memory MB"
}

run_at "$size" "$@"
small=("$wall" "$cpu" "$memory")
run_at "$((10 * size))" "$@"
echo "ratios: time $(ratio "$wall" "${small[0]}"), CPU $(ratio "$cpu" "${small[1]}")," \
    "memory $(ratio "$memory" "${small[2]}")"
