#!/usr/bin/env bash
# Times CLP on one LP, from Treelift's basis and from nothing. CLP is stopped after SECONDS of its CPU time.
source "$(dirname "$0")/common.sh"
[ $# -ge 2 ] || usage "SECONDS MODEL [FLAGS OF GENERATE...]"
limit=$1
shift

measure "$work/generate" "$treelift" generate "$@" --emit lp,basis -o "$work" --json
succeeded "$work/generate"
echo "$(field columns "$work/generate") columns, $(field rows "$work/generate") rows, written in $wall s"
lp=$(echo "$work"/*.lp.mps)

run_clp() {
    measure "$work/clp" clp "$lp" -seconds "$limit" "${@:2}"
    succeeded "$work/clp"
    echo "$1: $wall s, $cpu s of CPU, reading included: $(grep ' iterations time ' "$work/clp")"
}

run_clp "with the basis" -presolve off -basisI "${lp%.mps}.bas" -dualS
grep -q '^Optimal objective' "$work/clp"
warm=$cpu
run_clp "without it" -solve
echo "ratio of CPU times: $(ratio "$cpu" "$warm")"
