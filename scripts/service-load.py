#!/usr/bin/env python3
"""Submits many runs at once to a service of its own, and measures status calls and memory until all have ended.

Needs Linux.
"""

import argparse
import collections
import concurrent.futures
import contextlib
import http.client
import json
import math
import os
import pathlib
import re
import statistics
import subprocess
import sys
import tempfile
import time

import postgresql

ROOT = pathlib.Path(__file__).resolve().parent.parent
CALLS_PER_SECOND = 20


def call(connection, method, path, body=None):
    key = os.environ.get("WORKFORCE_API_KEY")
    connection.request(method, path, body, {"Authorization": f"Bearer {key}"} if key else {})
    response = connection.getresponse()
    text = response.read()
    if response.status >= 300:
        sys.exit(f"{method} {path}: {response.status} {text.decode()}")
    return json.loads(text)


def wait_for_port(service, log):
    while service.poll() is None:
        if found := re.search(r"Listening on http://127\.0\.0\.1:(\d+)", log.read_text()):
            return int(found[1])
        time.sleep(0.1)
    sys.exit(log.read_text())


def usage(pid):
    """Resident MB of the service and of its solver processes, and the CPU seconds of all."""
    own = solvers = ticks = 0
    for stat in pathlib.Path("/proc").glob("[0-9]*/stat"):
        try:
            fields = stat.read_text().rsplit(") ", 1)[1].split()
        except OSError:
            continue
        megabytes = int(fields[21]) * os.sysconf("SC_PAGE_SIZE") / 2**20
        if stat.parent.name == str(pid):
            own = megabytes
        elif fields[1] == str(pid):
            solvers += megabytes
        else:
            continue
        ticks += sum(map(int, fields[11:15]))
    return own, solvers, ticks / os.sysconf("SC_CLK_TCK")


def percentile(values, share):
    return sorted(values)[math.ceil(share * len(values)) - 1]


def measure(pid, port, options):
    def connect():
        return http.client.HTTPConnection("127.0.0.1", port, timeout=300)

    def submit(seed):
        connection = connect()
        run = call(connection, "POST", f"/api/runs?timeLimit={options.time_limit}&seed={seed}", problem)
        connection.close()
        return run["id"], time.monotonic() - start

    problem, poller = options.problem.read_bytes(), connect()
    start, cpu_before = time.monotonic(), usage(pid)[2]
    latencies, memory, ended = [], collections.defaultdict(list), {}
    with concurrent.futures.ThreadPoolExecutor(options.runs) as clients:
        submissions = [clients.submit(submit, seed) for seed in range(options.runs)]
        concurrent.futures.wait(submissions, return_when=concurrent.futures.FIRST_COMPLETED)

        # Status calls start with the first answer, so they also meet the burst. They ask after the oldest run that has not ended.
        while len(ended) < options.runs:
            accepted = sorted(each.result()[0] for each in submissions if each.done())
            run_id = next((each for each in accepted if each not in ended), accepted[-1])
            asked = time.monotonic()
            run = call(poller, "GET", f"/api/runs/{run_id}")
            latencies.append((time.monotonic() - asked) * 1000)
            if run["finishedAt"] and run_id not in ended:
                memory[len(ended) * 5 // options.runs].append(usage(pid))
                ended[run_id] = run
            time.sleep(max(0, asked + 1 / CALLS_PER_SECOND - time.monotonic()))

    seconds = time.monotonic() - start
    verified = sum(run["state"] == "succeeded" and run["result"]["verified"] for run in ended.values())
    print(f"{options.runs} runs of {options.problem.name} with a limit of {options.time_limit} s, on {os.cpu_count()} cores")
    print(f"Accepted: all within {max(each.result()[1] for each in submissions):.1f} s")
    print(f"Ended: {dict(collections.Counter(run['state'] for run in ended.values()))}, {verified} verified, in {seconds:.1f} s")
    print(f"Cores busy: {(usage(pid)[2] - cpu_before) / seconds:.2f}")
    print(f"Status calls: {len(latencies)}; median {statistics.median(latencies):.1f} ms, "
          f"99th percentile {percentile(latencies, 0.99):.1f} ms, longest {max(latencies):.1f} ms")
    for column, name in enumerate(["service", "solver processes"]):
        medians = (f"{statistics.median(sample[column] for sample in samples):.0f}" for samples in memory.values())
        print(f"Resident MB of the {name}, median in each fifth of the runs: {', '.join(medians)}")
    return verified == options.runs


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("workforce", type=pathlib.Path, help="the published executable")
    parser.add_argument("--runs", type=int, default=200)
    parser.add_argument("--time-limit", type=float, default=1)
    parser.add_argument("--problem", type=pathlib.Path, default=ROOT / "configs" / "ward.yaml", help="one that names no tables")
    parser.add_argument("--postgresql", action="store_true", help="store the runs in a PostgreSQL server that this starts")
    options = parser.parse_args()

    store = postgresql.server() if options.postgresql else contextlib.nullcontext()
    with store as database, tempfile.TemporaryDirectory() as folder:
        if database:
            os.environ["WORKFORCE_DATABASE"] = database
        log = pathlib.Path(folder, "log")
        with log.open("w") as errors:
            service = subprocess.Popen([options.workforce.resolve(), "serve", "--urls", "http://127.0.0.1:0", "--data", folder], stderr=errors)
        try:
            return 0 if measure(service.pid, wait_for_port(service, log), options) else 1
        finally:
            service.terminate()
            service.wait()


if __name__ == "__main__":
    sys.exit(main())
