#!/usr/bin/env bash
# Times check on a small model, and on a network from CSV files against GLPK's translation of the same model.
source "$(dirname "$0")/common.sh"

check() {
    measure "$work/log" "$treelift" check "$1"
    succeeded "$work/log"
}

translate() {
    measure "$work/log" glpsol --check "$@"
    succeeded "$work/log"
}

median 9 check "$here/../examples/feeder"
echo "a small model: $wall s"

cp "$here"/transport.{npo,mod} "$work"
cd "$work"
for edges in 10000 100000 400000; do
    awk -v edges=$edges -f "$here/transport.awk"
    median 5 check transport.npo
    ours=$wall
    median 5 translate -m transport.mod -d index.dat
    echo "$edges edges: $ours s; GLPK with its index sets listed $wall s, $(ratio "$wall" "$ours") times as long"
    # Without the lists GLPK's time is quadratic, so only the smallest network is tried.
    if [ $edges = 10000 ]; then
        translate -m transport.mod
        echo "$edges edges: GLPK from the CSV files alone $wall s, $(ratio "$wall" "$ours") times as long"
    fi
done
