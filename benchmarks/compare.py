#!/usr/bin/env python3
"""Run Treelift and SCIP on a folder of instances with equal limits, and print a Markdown table.

FOLDER has a reference.csv with the columns name, sense and best_known, and optionally published_bound, gap and
parameters (such as n=10). For each row it, or its folder NAME, holds NAME.pip, NAME.nl or NAME.npo. For a .npo
model the peer gets its twin NAME.osil, or else a conversion to PIP, and is not run if PIP cannot hold the model.
The peer is run as `COMMAND FILE --seconds S --gap G` and prints JSON with status, objective and bound.
The exit code is 1 if Treelift is wrong or fails on an instance. TREELIFT names another command to measure.
"""

import argparse
import shlex
import statistics
import subprocess
import tempfile
from pathlib import Path

import harness
from harness import gap_of, print_header, print_row

SIDES = {"treelift": "Treelift", "peer": "SCIP"}
EXTENSIONS = {"treelift": ["pip", "nl", "nl.gz", "npo"], "peer": ["pip", "nl", "osil", "npo"]}
# The best known values carry a solver's feasibility tolerance.
TOLERANCE = 1e-5


def arguments() -> argparse.Namespace:
    parser = harness.parser(__doc__, seconds=10)
    parser.add_argument("peer", nargs="?", metavar="COMMAND", help="the peer's command, as one argument")
    parser.add_argument("--run", choices=["both", *SIDES, "none"], default="both", help="which side to run")
    args = parser.parse_args()
    if args.run in ("both", "peer") and not args.peer:
        parser.error("give the peer's command, or --run treelift")
    if args.run == "none" and not (args.results and args.results.exists()):
        parser.error("--run none needs an existing --results file")
    return args


def is_valid(row: dict) -> bool:
    return row.get("sense") in ("min", "max") and "best_known" in row


def own_limits(row: dict, args: argparse.Namespace) -> argparse.Namespace:
    return argparse.Namespace(seconds=args.seconds, gap=float(row.get("gap") or args.gap))


def file_of(side: str, name: str, folder: Path) -> Path:
    files = [place / f"{name}.{extension}" for place in (folder, folder / name) for extension in EXTENSIONS[side]]
    return next((file for file in files if file.exists()), files[0])


def command_of(side: str, row: dict, args: argparse.Namespace, scratch: Path) -> list[str] | None:
    file = file_of(side, row["name"], args.folder)
    parameters = [f"-D{setting}" for setting in (row.get("parameters") or "").split()]
    if side == "treelift":
        return harness.solve_command(file, own_limits(row, args)) + parameters
    if file.suffix == ".npo":
        twin = scratch / "twin.pip"
        convert = [harness.treelift(), "convert", str(file), *parameters, "--to", "pip", "-o", str(twin)]
        if subprocess.run(convert, stdout=subprocess.DEVNULL, check=False).returncode != 0:
            return None
        file = twin
    gap = own_limits(row, args).gap
    return [*shlex.split(args.peer), str(file), "--seconds", str(args.seconds), "--gap", str(gap)]


def excess(run: dict, row: dict, column: str) -> float:
    """How far the run's bound passes a value of the row, relative to that value."""
    if run["bound"] is None or not row.get(column):
        return 0
    value, sign = float(row[column]), 1 if row["sense"] == "min" else -1
    return sign * (run["bound"] - value) / max(1, abs(value))


def verdict(run: dict, row: dict, args: argparse.Namespace) -> str:
    """Judges both sides by their numbers, not by their own word."""
    if run["status"] not in harness.ANSWERS:
        return f"FAILED: {run['status']}"
    if row["best_known"] and run["status"] == "infeasible":
        return "WRONG: infeasible"
    if excess(run, row, "best_known") > TOLERANCE:
        return "WRONG: bound"
    gap = own_limits(row, args).gap
    return "closed" if run["status"] == "infeasible" or harness.is_within(run, gap) else "open"


def cells(run: dict | None, row: dict, args: argparse.Namespace) -> list[str]:
    if run is None:
        return ["not run", "", "", ""]
    bound, gap = run["bound"], gap_of(run)
    numbers = ["none" if bound is None else f"{bound:.8g}", "none" if gap is None else f"{gap:.1e}"]
    return [verdict(run, row, args), *numbers, f"{run['seconds']:.1f}"]


def mean_time(side: str, rows: list[dict], runs: dict, args: argparse.Namespace) -> str:
    """The geometric mean, shifted by a second. An instance that is not closed counts as the limit."""
    own = [(row, runs[row["name"], side]) for row in rows if (row["name"], side) in runs]
    times = [run["seconds"] if verdict(run, row, args) == "closed" else args.seconds for row, run in own]
    return f"{statistics.geometric_mean(1 + min(t, args.seconds) for t in times) - 1:.2f}" if times else ""


def print_totals(rows: list[dict], runs: dict, args: argparse.Namespace) -> bool:
    """Returns whether Treelift was neither wrong nor failed."""
    verdicts = {
        side: [verdict(runs[row["name"], side], row, args) for row in rows if (row["name"], side) in runs]
        for side in SIDES
    }
    kinds = ["closed", "open", "WRONG", "FAILED"]
    print(f"\nAt {args.seconds:g} s and a gap of {args.gap:g}, unless a row has its own:\n")
    print_header(["Solver", "Run", *(kind.capitalize() for kind in kinds), "Mean s"])
    for side, found in verdicts.items():
        counts = [str(sum(v.startswith(kind) for v in found)) for kind in kinds]
        print_row([SIDES[side], str(len(found)), *counts, mean_time(side, rows, runs, args)])
    return all(found in ("closed", "open") for found in verdicts["treelift"])


def print_records(rows: list[dict], runs: dict, args: argparse.Namespace) -> None:
    ours = [(row, runs[row["name"], "treelift"]) for row in rows if (row["name"], "treelift") in runs]
    records = [(row, run) for row, run in ours if excess(run, row, "published_bound") > args.gap]
    if records:
        print("\nBounds that pass the published one by more than the gap:\n")
        print_header(["Instance", "Published bound", "Treelift's bound", "Best known"])
    for row, run in records:
        print_row([row["name"], row["published_bound"], f"{run['bound']:.8g}", row["best_known"]])


def main() -> int:
    args = arguments()
    rows = harness.instances(args, is_valid, "a sense of min or max, and best_known")
    runs = harness.stored(args)
    sides = [side for side in SIDES if args.run in ("both", side)]
    if "treelift" in sides:
        harness.warm_up()
    header = ["Instance", "Best known", *(title for name in SIDES.values() for title in (name, "Bound", "Gap", "s"))]
    print_header(header)
    for row in rows:
        name = row["name"]
        for side in sides:
            with tempfile.TemporaryDirectory() as scratch:
                if command := command_of(side, row, args, Path(scratch)):
                    runs[name, side] = harness.measure(side, name, command, args)
        print_row([name, row["best_known"], *(c for side in SIDES for c in cells(runs.get((name, side)), row, args))])
    print_records(rows, runs, args)
    return 0 if print_totals(rows, runs, args) else 1


if __name__ == "__main__":
    harness.exit_with(main)
