"""What the benchmarks on a folder of instances share: options, timed runs, a file of results, and Markdown tables."""

import argparse
import csv
import fnmatch
import json
import os
import shlex
import signal
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

# The statuses of a run that has not failed.
ANSWERS = ("optimal", "infeasible", "limit", "time limit")
# A solver may pass its limit by this many seconds, plus the limit itself, before it counts as hung.
PATIENCE = 60


def parser(description: str | None, seconds: float) -> argparse.ArgumentParser:
    common = argparse.ArgumentParser(description=description, formatter_class=argparse.RawDescriptionHelpFormatter)
    common.add_argument("folder", type=Path, metavar="FOLDER")
    common.add_argument("--seconds", type=float, default=seconds, help=f"time limit of each run (default: {seconds})")
    common.add_argument("--gap", type=float, default=1e-4, help="gap at which a run stops (default: 1e-4)")
    common.add_argument("--results", type=Path, help="append each run to this file, and show its earlier runs too")
    common.add_argument("--match", nargs="+", default=["*"], metavar="GLOB", help="only instances with such a name")
    return common


def instances(args: argparse.Namespace, is_valid: Callable[[dict], object], needs: str) -> list[dict]:
    """The rows of the folder's reference.csv that --match selects."""
    reference = args.folder / "reference.csv"
    with reference.open(newline="", encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    if not all(row.get("name") and is_valid(row) for row in rows):
        sys.exit(f"{reference}: each row needs a name, {needs}")
    rows = [row for row in rows if any(fnmatch.fnmatchcase(row["name"], glob) for glob in args.match)]
    return rows or sys.exit(f"{reference}: no instance matches")


def stored(args: argparse.Namespace) -> dict:
    """The latest stored run of each side on each instance. Runs under other limits are not comparable."""
    lines = args.results.read_text().splitlines() if args.results and args.results.exists() else []
    runs = [json.loads(line) for line in lines if line.strip()]
    return {(run["name"], run["side"]): run for run in runs if run["limits"] == [args.seconds, args.gap]}


def treelift() -> str:
    return os.environ.get("TREELIFT", str(Path(__file__).resolve().parent.parent / "treelift"))


def warm_up() -> None:
    """The first run may build the program, which must not be timed."""
    subprocess.run([treelift(), "--version"], stdout=subprocess.DEVNULL, check=True)


def solve_command(file: Path, args: argparse.Namespace) -> list[str]:
    return [treelift(), "solve", str(file), "--time-limit", str(args.seconds), "--gap", str(args.gap), "--json"]


def measure(side: str, name: str, command: list[str], args: argparse.Namespace) -> dict:
    """Times one run, and appends it to the results."""
    seconds, answer = timed(command, 2 * args.seconds + PATIENCE)
    run = {"name": name, "side": side, "limits": [args.seconds, args.gap], "seconds": seconds}
    run |= {key: answer.get(key) for key in ("status", "objective", "bound")}
    if args.results:
        with args.results.open("a") as file:
            print(json.dumps(run), file=file)
    return run


def timed(command: list[str], seconds: float) -> tuple[float, dict]:
    started = time.perf_counter()
    answer = execute(command, seconds)
    return time.perf_counter() - started, answer


def execute(command: list[str], seconds: float) -> dict:
    pipe = subprocess.PIPE
    with subprocess.Popen(command, stdout=pipe, stderr=pipe, text=True, start_new_session=True) as process:
        try:
            out, err = process.communicate(timeout=seconds)
        except subprocess.TimeoutExpired:
            return {"status": "hung"}
        finally:
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)
    try:
        return json.loads(out[out.index("{") :])
    except ValueError:
        print(f"{shlex.join(command)} gave no answer: {err.strip()}", file=sys.stderr)
        return {"status": "crashed"}


def gap_of(run: dict) -> float | None:
    if run["objective"] is None or run["bound"] is None:
        return None
    return abs(run["objective"] - run["bound"]) / max(1, abs(run["objective"]))


def is_within(run: dict, gap: float) -> bool:
    found = gap_of(run)
    return found is not None and found <= gap * (1 + 1e-6)


def print_row(items: list[str]) -> None:
    print("| " + " | ".join(items) + " |", flush=True)


def print_header(titles: list[str]) -> None:
    print_row(titles)
    print_row(["---"] * len(titles))


def exit_with(main: Callable[[], int]) -> None:
    try:
        sys.exit(main())
    except (OSError, ValueError, subprocess.CalledProcessError) as failure:
        sys.exit(f"{Path(sys.argv[0]).name}: {failure}")
