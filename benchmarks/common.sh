# Sourced by each benchmark. TREELIFT names another command to measure.
set -euo pipefail
export LC_ALL=C.UTF-8

here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
treelift=${TREELIFT:-$here/../treelift}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

usage() {
    echo "usage: $0 $1" >&2
    exit 2
}

# field KEY FILE: a top-level value of Treelift's JSON.
field() {
    sed -n "s/^  \"$1\": \"\{0,1\}\([^\",]*\).*/\1/p" "$2"
}

# measure LOG COMMAND...: sets wall and cpu in seconds, memory in MB, and code. Needs GNU time.
measure() {
    local log=$1
    shift
    code=0
    "$(type -P gtime || type -P time)" -o "$work/time" -f '%e %U %S %M' "$@" >"$log" 2>"$log.err" || code=$?
    read -r wall cpu memory < <(tail -n 1 "$work/time" | awk '{ printf "%s %.2f %.0f\n", $1, $2 + $3, $4 / 1024 }')
}

# succeeded LOG: ends the benchmark unless the last measured command did.
succeeded() {
    [ "$code" = 0 ] || { cat "$1" "$1.err" >&2; exit 1; }
}

# median COUNT COMMAND...: repeats a command that measures, and sets wall to the median.
median() {
    local walls=()
    while [ ${#walls[@]} -lt "$1" ]; do
        "${@:2}"
        walls+=("$wall")
    done
    wall=$(printf '%s\n' "${walls[@]}" | sort -n | sed -n "$((($1 + 1) / 2))p")
}

ratio() {
    awk -v a="$1" -v b="$2" 'BEGIN { printf "%.2f", a / b }'
}

# The first run may build the program, which must not be timed.
"$treelift" --version >/dev/null
