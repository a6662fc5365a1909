#!/usr/bin/env python3
"""Shows that an experiment and a backtest on a cluster outlast a lost node and a lost client.

It starts PostgreSQL and two nodes on this machine. In the middle of each command it kills the node that the command talks to,
then kills the command, and runs it again. It fails unless the tables are those of a local run, and nothing was solved twice.
Needs Linux and PostgreSQL's initdb.
"""

import argparse
import collections
import contextlib
import csv
import datetime
import json
import os
import pathlib
import re
import secrets
import subprocess
import sys
import tempfile
import time

import postgresql

ROOT = pathlib.Path(__file__).resolve().parent.parent
FAILOVER_SECONDS = 20
DEADLINE_SECONDS = 900

# What depends on the clock or the machine.
MEASURED = re.compile(r"second|memory|^folder$|^node$")

EXPERIMENT = """
problems: [{problem}]
seeds: [1, 2, 3]
timeLimits: [300]
solvers:
  - {{algorithm: annealing, exact: false, threads: 1, iterations: 400000}}
  - {{algorithm: tabu, exact: false, threads: 1, iterations: 200000, startFrom: annealing}}
sweep:
  scenarios.count: [100, 300]
"""

# Synthetic, and small enough for every roster to be proven.
DESK = """
calendar: {days: 7}
tasks: [{name: desk}]
contracts: [{name: crew, pool: 6, hourlyCost: 11}]
history: {file: calls.csv, forecast: auto, country: none}
demand: [{task: desk, amount: {history: calls, scale: 0.1}, shortageCost: 271}]
"""


def wait_until(holds, what):
    deadline = time.monotonic() + DEADLINE_SECONDS
    while not holds():
        if time.monotonic() > deadline:
            sys.exit(f"Still waiting for {what}.")
        time.sleep(0.02)


class Cluster:
    def __init__(self, workforce, folder, database, stack):
        self.workforce, self.folder, self.stack = workforce, folder, stack
        self.variables = {**os.environ, "WORKFORCE_DATABASE": database, "WORKFORCE_API_KEY": secrets.token_hex(16)}
        self.logs = []
        (folder / "serve.yaml").write_text(f"threads: 1\nfailoverSeconds: {FAILOVER_SECONDS}\n")

    def start(self, *arguments):
        log = self.folder / f"{len(self.logs)}-{arguments[0]}.log"
        self.logs.append(log)
        with log.open("w") as output:
            process = subprocess.Popen(
                [self.workforce, *arguments], cwd=self.folder, env=self.variables, stdout=output, stderr=output
            )
        self.stack.callback(process.wait)
        self.stack.callback(process.kill)
        process.said = log.read_text
        return process

    def serve(self):
        url = f"http://127.0.0.1:{postgresql.free_port()}"
        node = self.start("serve", "serve.yaml", "--urls", url)
        wait_until(lambda: "Listening" in node.said() or node.poll() is not None, "a node to start")
        if node.poll() is not None:
            sys.exit(node.said())
        node.url = url
        return node

    def finish(self, *arguments):
        command = self.start(*arguments)
        if command.wait(DEADLINE_SECONDS) != 0:
            sys.exit(command.said())
        return command.said()


def solved(*nodes):
    return [name for node in nodes for name in re.findall(r"\((.*)\) succeeded", node.said())]


def survive(cluster, doomed, survivor, arguments):
    """Runs a command through the loss of a node and of itself."""
    earlier = len(solved(survivor))
    remote = [*arguments, "--out", "remote", "--server", doomed.url, "--server", survivor.url]
    client = cluster.start(*remote)

    def is_midway():
        return len(solved(doomed)) >= 2 and "started" in re.findall(r"\) (started|succeeded)", doomed.said())[-1]

    wait_until(lambda: is_midway() or client.poll() is not None, "the node's third run")
    if client.poll() is not None:
        sys.exit(f"The command ended too soon.\n{client.said()}")
    doomed.kill()
    print(f"  Killed the node at {doomed.url}, after {len(solved(doomed))} of its runs.")
    wait_until(lambda: "Trying the next address" in client.said(), "the command to turn to the other node")
    client.kill()
    print("  Killed the command, once it had turned to the other node.")

    print("  Ran it again. " + "".join(re.findall(r"Reused.*", cluster.finish(*remote))))
    counts = collections.Counter(solved(doomed) + solved(survivor)[earlier:])
    taken_over = survivor.said().count("started, attempt 2")
    print(f"  {len(counts)} runs succeeded. The surviving node has taken over {taken_over} so far.")
    if twice := [name for name, count in counts.items() if count > 1]:
        sys.exit(f"Solved twice: {twice}")
    cluster.finish(*arguments, "--out", "local")


def table(path):
    with path.open(encoding="utf-8-sig") as file:
        return [{key: cell for key, cell in row.items() if not MEASURED.search(key)} for row in csv.DictReader(file)]


def compare(folder, name, read):
    local, remote = read(folder / "local" / name), read(folder / "remote" / name)
    if local != remote:
        sys.exit(f"{name} differs.\nLocal: {local}\nRemote: {remote}")
    print(f"  {name} is that of a local run.")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("workforce", type=pathlib.Path, help="the executable")
    workforce = parser.parse_args().workforce.resolve()

    with tempfile.TemporaryDirectory() as name, postgresql.server() as database, contextlib.ExitStack() as stack:
        folder = pathlib.Path(name)
        cluster = Cluster(workforce, folder, database, stack)
        survivor = cluster.serve()

        print("An experiment:")
        problem = json.dumps(str(ROOT / "configs/records/problem.yaml"))
        (folder / "experiment.yaml").write_text(EXPERIMENT.format(problem=problem))
        survive(cluster, cluster.serve(), survivor, ["experiment", "experiment.yaml"])
        compare(folder, "runs.csv", table)
        compare(folder, "summary.csv", table)

        print("A backtest:")
        first = datetime.date(2025, 1, 6)
        days = (f"{first + datetime.timedelta(day)},{10 + day * 37 % 41}\n" for day in range(420))
        (folder / "calls.csv").write_text("date,calls\n" + "".join(days))
        (folder / "desk.yaml").write_text(DESK)

        # Only proven rosters are sure to be the same. A proof ends a solve long before this limit.
        backtest = ["backtest", "desk.yaml", "--periods", "20", "--threads", "1", "--time-limit", "20000"]
        survive(cluster, cluster.serve(), survivor, backtest)
        compare(folder, "backtest.json", pathlib.Path.read_text)


if __name__ == "__main__":
    main()
