#!/usr/bin/env bash
# Solves network models to a gap, and prints a table. The two folders hold the cases of MATPOWER and of PGLib-OPF.
source "$(dirname "$0")/common.sh"
[ $# -eq 2 ] || usage "MATPOWER PGLIB"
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
row "$examples/ring/ring.npo" 1e-3 -D n=1000
for name in case12da case15nbr case18 case33bw case51he case69 case141; do
    row "$1/$name.m" 1e-4
done
row "$1/WB5.m" 1e-2
row "$1/case9mod.m" 1e-2
row "$2/pglib_opf_case3_lmbd.m" 1e-4
row "$2/pglib_opf_case5_pjm.m" 1e-2
row "$2/pglib_opf_case14_ieee.m" 1e-4
for name in case30_ieee case57_ieee case118_ieee; do
    row "$2/pglib_opf_$name.m" 1e-4 --time-limit 30
done
