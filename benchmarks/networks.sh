#!/usr/bin/env bash
# Solves network models to a gap, and prints a table. The folder holds the cases of MATPOWER.
source "$(dirname "$0")/common.sh"
[ $# -eq 1 ] || usage "MATPOWER"
examples=$here/../examples

# row MODEL GAP [FLAGS...]
row() {
    JAVA_OPTS=-Xmx8g measure "$work/log" "$treelift" solve "$1" --gap "$2" --time-limit 300 "${@:3}" --json
    [ "$code" = 4 ] || succeeded "$work/log"
    local name
    name="$(basename "${1%.*}") ${*:3}"
    printf "| \`%s\` | %s | %s | %.7g | %.7g | %.1f |\n" "${name% }" "$2" "$(field status "$work/log")" \
        "$(field objective "$work/log")" "$(field bound "$work/log")" "$wall"
}

echo "| Model | Gap | Status | Objective | Bound | Seconds |"
echo "| --- | --- | --- | --- | --- | --- |"
row "$examples/feeder/feeder.npo" 1e-4
row "$examples/ring/ring.npo" 1e-4 -D n=30
row "$examples/ring/ring.npo" 1e-4 -D n=100
for name in case12da case15nbr case18 case33bw case51he case69 case141; do
    row "$1/$name.m" 1e-4
done
