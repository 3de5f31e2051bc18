#!/usr/bin/env bash
# Solves fixed-charge networks, and fails if an answer contradicts a published optimum. FOLDER holds NAME.nodes.csv and
# NAME.arcs.csv for each line of its reference.csv, whose first column is NAME and whose last is the optimum.
source "$(dirname "$0")/common.sh"
[ $# -ge 1 ] || usage "FOLDER [FLAGS OF SOLVE...]"
folder=$1
shift

cp "$here/fcnet.npo" "$work"
wrong=0
echo "| Instance | Optimum | Status | Bound | Objective | Seconds | Verdict |"
echo "| --- | --- | --- | --- | --- | --- | --- |"
instances=$(tail -n +2 "$folder/reference.csv" | tr -d '\r')
for line in $instances; do
    name=${line%%,*}
    optimum=${line##*,}
    cp -f "$folder/$name.nodes.csv" "$work/nodes.csv"
    cp -f "$folder/$name.arcs.csv" "$work/arcs.csv"
    measure "$work/log" "$treelift" solve "$work/fcnet.npo" "$@" --json
    status=$(field status "$work/log")
    bound=$(field bound "$work/log")
    objective=$(field objective "$work/log")
    verdict=$(awk -v code="$code" -v status="$status" -v optimum="$optimum" -v bound="$bound" \
        -v objective="$objective" -v violation="$(field violation "$work/log")" 'BEGIN {
            slack = 1e-6 * (1 + (optimum < 0 ? -optimum : optimum))
            if (code != 0 && code != 4) print "WRONG: exit code " code
            else if (bound != "null" && bound > optimum + slack) print "WRONG: bound above the optimum"
            else if (objective != "null" && violation <= 1e-6 && objective < optimum - slack) print "WRONG: too cheap"
            else print (status == "optimal" ? "closed" : "open")
        }')
    [[ $verdict != WRONG* ]] || wrong=1
    echo "| $name | $optimum | $status | $bound | $objective | $wall | $verdict |"
done
exit "$wrong"
