#!/usr/bin/env python3
"""Solves instances of Qu and Curtois's multi-activity benchmark, and prints a Markdown table.

FOLDER holds the instances as NAME.txt. Each is imported and solved once for every time limit, and its roster is priced
again by `workforce check`. Run nothing else meanwhile.
"""

import argparse
import csv
import json
import os
import pathlib
import statistics
import subprocess
import sys
import time

NO_ROSTER_FOUND = 4
KIB_PER_MB = 1024


def workforce(options, *arguments, allowed=(0,)):
    """The exit code, the standard output, and the most memory in MB that any one of its processes held."""
    command = [options.workforce, *map(str, arguments)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as process:
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in allowed:
        sys.exit(f"{' '.join(command)} ended with {process.returncode}.")
    return process.returncode, output, usage.ru_maxrss / KIB_PER_MB


def solve(options, home, seconds):
    """The result with its wall time and memory, or None if no roster was found."""
    problem, out, start = home / "problem.yaml", home / f"{seconds:g}s", time.monotonic()
    settings = ["--time-limit", seconds, "--seed", options.seed]
    code, _, memory = workforce(options, "solve", problem, "--out", out, *settings, allowed=(0, NO_ROSTER_FOUND))
    elapsed = time.monotonic() - start
    if code == NO_ROSTER_FOUND:
        return None
    result = json.loads((out / "result.json").read_text())
    checked = json.loads(workforce(options, "check", problem, out / "roster.csv", "--json")[1])
    if checked["cost"]["total"] != result["cost"]["total"] or not result["verified"]:
        sys.exit(f"The roster in {out} is not verified at its cost.")
    return {"cost": result["cost"]["total"], "bound": result["bound"], "seconds": elapsed, "memory": memory}


def read_options():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", metavar="FOLDER", type=pathlib.Path)
    parser.add_argument("instances", metavar="INSTANCE", nargs="*", help="the default is all of --best-known")
    parser.add_argument("--best-known", type=pathlib.Path, required=True, help="a CSV file with the columns instance and best_known")
    parser.add_argument("--workforce", default="workforce")
    parser.add_argument("--seconds", type=float, nargs="+", default=[2, 60], help="the time limits, rising")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--out", type=pathlib.Path, default=pathlib.Path("out/benchmarks/multi-activity"))
    return parser.parse_args()


def main():
    options = read_options()
    with options.best_known.open(newline="") as table:
        best_known = {row["instance"]: float(row["best_known"]) for row in csv.DictReader(table)}

    headings = ["Instance", "Best known", *(f"{seconds:g} s" for seconds in options.seconds), "Bound", "Time", "Memory"]
    print(f"| {' | '.join(headings)} |\n|{'---|' * len(headings)}")
    gaps = [[] for _ in options.seconds]
    for instance in options.instances or best_known:
        home, best = options.out / instance, best_known[instance]
        workforce(options, "import", options.folder / f"{instance}.txt", "--out", home)
        results = [solve(options, home, seconds) for seconds in options.seconds]
        for result, column in zip(results, gaps):
            column += [100 * (result["cost"] / best - 1)] if result else []
        cells = [instance, f"{best:,.0f}", *(f"{result['cost']:,.0f}" if result else "-" for result in results)]
        if last := results[-1]:
            bound = "proven" if last["bound"] == last["cost"] else f"{last['bound'] or 0:,.0f}"
            cells += [bound, f"{last['seconds']:.1f} s", f"{last['memory']:.0f} MB"]
        print(f"| {' | '.join(cells)} |", flush=True)

    means = (f"{statistics.mean(column):+.1f} % ({len(column)})" if column else "-" for column in gaps)
    print(f"| Mean above best known (instances) | | {' | '.join(means)} | | | |")


if __name__ == "__main__":
    main()
