#!/usr/bin/env python3
"""Solves each instance of FOLDER/reference.csv with a certificate, and verifies those that close.

Some are solved without one too, for the ratio of the times. It fails if a certificate is refused, or if a verified
bound passes best_known or ac_objective.
"""

import argparse
import statistics
import tempfile
from pathlib import Path

import harness

# The reference values carry a solver's tolerance, and PGLib's have five digits.
TOLERANCES = {"best_known": 1e-5, "ac_objective": 1e-4}
RATIOS = [("with a certificate over without", "solve", "plain"), ("check over solve", "check", "solve")]


def is_wrong(row: dict, bound: float | None) -> bool:
    sign = -1 if row.get("sense") == "max" else 1
    return bound is not None and any(
        sign * (bound - float(row[key])) > tolerance * max(1, abs(float(row[key])))
        for key, tolerance in TOLERANCES.items()
        if row.get(key)
    )


def judge(row: dict, compared: bool, certificate: Path, args: argparse.Namespace) -> dict:
    name = row["name"]
    file = next(path for kind in ("pip", "nl", "m") if (path := args.folder / f"{name}.{kind}").exists())
    command = harness.solve_command(file, args)
    solved = harness.measure("certified", name, [*command, "--certificate", str(certificate)], args)
    found = {"status": solved["status"], "solve": solved["seconds"]}
    if solved["status"] in ("optimal", "infeasible"):
        verify = [harness.treelift(), "verify", str(file), str(certificate), "--json"]
        seconds, answer = harness.timed(verify, 20 * args.seconds + harness.PATIENCE)
        found |= {"check": seconds, "bytes": certificate.stat().st_size}
        found["assumed"] = len(answer.get("assumptions") or [])
        found["status"] = "wrong bound" if is_wrong(row, answer.get("bound")) else answer["status"]
        if compared:
            found["plain"] = harness.measure("plain", name, command, args)["seconds"]
    return found


def summarize(runs: list[dict]) -> None:
    closed = [run for run in runs if run["status"] == "verified"]
    assuming = sum(run["assumed"] > 0 for run in closed)
    print(f"\n{len(closed)} of {len(runs)} closed and verified, {assuming} with assumptions.")
    for title, top, bottom in RATIOS:
        ratios = [run[top] / run[bottom] for run in closed if bottom in run]
        if ratios:
            print(f"Time {title}: median {statistics.median(ratios):.2f}, at most {max(ratios):.2f}, of {len(ratios)}.")


def main() -> int:
    parser = harness.parser(__doc__, 20)
    parser.add_argument("--every", type=int, default=1, metavar="N", help="solve every N-th without one too")
    args = parser.parse_args()
    rows = harness.instances(args, lambda row: True, "and nothing else")
    harness.warm_up()
    harness.print_header(["Instance", "Status", "Solve, s", "Without, s", "Check, s", "kB", "Assumed"])
    runs = []
    with tempfile.TemporaryDirectory() as folder:
        for index, row in enumerate(rows):
            run = judge(row, index % args.every == 0, Path(folder) / "run.cert", args)
            runs.append(run)
            times = [f"{run[key]:.2f}" if key in run else "" for key in ("solve", "plain", "check")]
            sizes = [str(run["bytes"] // 1000), str(run["assumed"])] if "bytes" in run else ["", ""]
            harness.print_row([row["name"], run["status"], *times, *sizes])
    summarize(runs)
    return int(any(run["status"] not in ("verified", "limit") for run in runs))


if __name__ == "__main__":
    harness.exit_with(main)
