#!/usr/bin/env bash
# Times generate and its stages on an LP of 5 million columns, against a file copy and HiGHS's writer. It needs 3 GB of disk.
source "$(dirname "$0")/common.sh"
[ $# -eq 1 ] || usage LIBHIGHS
size=500
bits=7

JAVA_OPTS=-Xmx1g measure "$work/log" "$treelift" generate "$here/chain.npo" -D n=$size --bits $bits \
    --max-columns 6000000 -o "$work/whole" --json
succeeded "$work/log"
echo "generate with a heap of 1 GB: $(field columns "$work/log") columns, $wall s, $memory MB resident"
rm -r "$work/whole"

java -XX:+UseParallelGC -Xmx1g -cp "$here/../cli/target/treelift.jar" \
    "$here/src/main/java/org/treelift/benchmarks/Stages.java" "$here/chain.npo" $size $bits "$work/lp.mps" >"$work/stages"
read -r tables1 tables2 write1 write2 <"$work/stages"
echo "tables: $tables1 s on one thread, $tables2 s on two, $(ratio "$tables1" "$tables2") times as fast"
echo "writing $(($(wc -c <"$work/lp.mps") / 1000000)) MB of MPS: $write1 s on one thread, $write2 s on two"

copy() {
    rm -f "$work/copy.mps"
    measure "$work/log" cp --reflink=never "$work/lp.mps" "$work/copy.mps"
}
median 5 copy
echo "copying it: $wall s; writing takes $(ratio "$write2" "$wall") times as long"

highs=$("$here/highs_writer.py" "$1" "$work/lp.mps" "$work/copy.mps")
echo "HiGHS writing it: $highs s, $(ratio "$highs" "$write2") times as long"
