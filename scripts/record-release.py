#!/usr/bin/env python3
"""Records what a release writes and offers, as a folder of tests/Releases that every later release must open and keep.

It solves each problem in scripts/release-inputs, fills a SQLite store and a PostgreSQL one, and lists the public surface.
It needs PostgreSQL's programs, and starts a server of its own.
"""

import argparse
import contextlib
import glob
import json
import os
import pathlib
import re
import secrets
import shutil
import sqlite3
import subprocess
import tempfile
import time
import urllib.request

import postgresql

CHECKOUT = pathlib.Path(__file__).resolve().parent.parent
PLAN = "/api/plans/depot"
DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def output(*command):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def write(path, lines):
    path = pathlib.Path(path)
    path.parent.mkdir(exist_ok=True)
    path.write_text("".join(line + "\n" for line in lines), encoding="utf-8")


def until(read):
    for _ in range(1200):
        if found := read():
            return found
        time.sleep(0.1)
    raise TimeoutError("The service did not get there in two minutes.")


class Service:
    def __init__(self, url, key):
        self.url, self.key = url, key

    def call(self, method, path, body=None):
        is_json = isinstance(body, dict)
        headers = {"Authorization": f"Bearer {self.key}", "Content-Type": "application/json" if is_json else "application/octet-stream"}
        request = urllib.request.Request(self.url + path, json.dumps(body).encode() if is_json else body, headers, method=method)
        with DIRECT.open(request) as answer:
            content = answer.read()
            return json.loads(content) if answer.headers.get_content_type() == "application/json" else content


@contextlib.contextmanager
def serving(workforce, data, database=None):
    environment = {name: value for name, value in os.environ.items() if not name.startswith(("WORKFORCE_", "OTEL_"))}
    environment["WORKFORCE_API_KEY"] = key = secrets.token_hex(16)
    if database:
        environment["WORKFORCE_DATABASE"] = database

    with tempfile.NamedTemporaryFile() as log:
        command = [workforce, "serve", "serve.yaml", "--urls", "http://127.0.0.1:0", "--data", data]
        process = subprocess.Popen(command, env=environment, stderr=log)

        def address():
            text = pathlib.Path(log.name).read_text(encoding="utf-8")
            if process.poll() is not None:
                raise SystemExit(text)
            return re.search(r"Listening on (\S+)\n", text)

        try:
            yield Service(until(address)[1], key)
        finally:
            process.terminate()
            process.wait()


def fill_store(service, folder):
    """Leaves one of each thing that a store holds, and an upload that is still under way. Writes the answers that must not change."""
    call = service.call
    call("PUT", PLAN + "/sheets/staff.csv", pathlib.Path("staff.csv").read_bytes().replace(b"Worker D", b"Uploaded D"))
    run = "/api/runs/" + call("POST", PLAN + "/runs")["id"]
    until(lambda: call("GET", run)["finishedAt"])
    edit = "/api/runs/" + call("PUT", PLAN + "/roster", call("GET", run + "/roster.xlsx"))["id"]

    # They are pinned off on that day, so no duty is lost.
    call("POST", PLAN + "/absences", {"worker": "102", "from": "2099-01-10", "to": "2099-01-10"})
    feed = call("POST", PLAN + "/feeds", {"worker": "101"})["path"]
    link = call("POST", PLAN + "/links", {"worker": "101"})["path"].split("/")[-1]
    Service(service.url, link).call("POST", "/api/me/requests", {"kind": "avoid", "from": "2099-01-08", "note": "a course"})
    key = call("POST", "/api/keys", {"name": "Planner", "roles": {"depot": "plan"}})["key"]

    lists = ["days", "feeds", "changes.json", "versions", "absences", "links", "requests", "sheets", "audit"]
    paths = [run, edit, run + "/result.json", *(f"{PLAN}/{name}" for name in lists)]
    answers = {path: call("GET", path) for path in paths}

    slow = (CHECKOUT / "configs" / "problems" / "sites-100-14-1000-2.json").read_bytes()
    unfinished = "/api/runs/" + call("POST", "/api/runs?timeLimit=600", slow)["id"]
    until(lambda: (call("GET", unfinished)["progress"] or {}).get("cost"))

    recorded = {"answers": answers, "feed": feed, "link": link, "key": key, "unfinished": unfinished}
    write(f"{folder}/answers.json", [json.dumps(recorded, indent=1, ensure_ascii=False)])


def record_sqlite(workforce):
    with serving(workforce, "sqlite") as service:
        record_routes(service)
        fill_store(service, "sqlite")

    pathlib.Path("sqlite/lock").unlink()
    for path in glob.glob("sqlite/*.db"):
        with contextlib.closing(sqlite3.connect(path)) as connection:
            connection.execute("VACUUM")


def record_postgresql(workforce):
    with postgresql.server() as database:
        with serving(workforce, "postgresql", database) as service:
            fill_store(service, "postgresql")
        dump = output(postgresql.program("pg_dump"), "--inserts", "--no-owner", database)

    # Lines with a backslash are for psql alone.
    write("postgresql/dump.sql", (line for line in dump.split("\n") if line.strip() and not line.startswith(("\\", "--"))))


def record_plans(workforce):
    """The service's problem is analysed into `plan`, and each other is solved into a folder of its own name."""
    output(workforce, "analyze", "problem.yaml", "--out", "plan", "--time-limit", "20")
    for name in sorted({path.stem for path in pathlib.Path().glob("*.yaml")} - {"problem", "serve"}):
        output(workforce, "solve", f"{name}.yaml", "--out", name, "--time-limit", "10")
    output(workforce, "backtest", "forecast.yaml", "--out", "forecast", "--periods", "2")

    # Nothing reads these back.
    for page in glob.glob("*/*.html"):
        os.remove(page)
    for calendars in glob.glob("*/calendars"):
        shutil.rmtree(calendars)


def record_routes(service):
    paths = service.call("GET", "/openapi.json")["paths"]
    write("surface/routes.txt", sorted(f"{method} {path}" for path, methods in paths.items() for method in methods))


def record_commands(workforce):
    commands = re.findall(r"^  ([a-z-]+)", output(workforce, "--help").split("Commands:")[1], re.MULTILINE)
    flags = {command: re.findall(r"^  (--[a-z-]+)", output(workforce, command, "--help"), re.MULTILINE) for command in commands}
    write("surface/commands.txt", (" ".join([command, *own]) for command, own in flags.items()))


def record_library():
    members = {line for path in CHECKOUT.glob("src/*/PublicAPI.*.txt") for line in path.read_text(encoding="utf-8-sig").splitlines()}
    write("surface/library.txt", sorted(line for line in members if line and not line.startswith("#")))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("workforce", type=pathlib.Path, help="the installed or published executable, built from this checkout")
    parser.add_argument("--out", type=pathlib.Path, help="a new folder; by default tests/Releases/VERSION")
    options = parser.parse_args()
    workforce = options.workforce.absolute()
    version = output(workforce, "--version").strip().split("+")[0]
    folder = (options.out or CHECKOUT / "tests" / "Releases" / version).absolute()
    if folder.exists():
        parser.error(f"{folder} exists, and a release's files never change. Raise Version in Directory.Build.props, and build again.")

    # A recording that fails leaves nothing behind.
    with tempfile.TemporaryDirectory() as stage:
        os.chdir(shutil.copytree(CHECKOUT / "scripts" / "release-inputs", f"{stage}/release"))
        record_library()
        record_commands(workforce)
        record_plans(workforce)
        record_sqlite(workforce)
        record_postgresql(workforce)
        shutil.copytree(".", folder)
    print(f"Recorded {version} in {folder}.")


if __name__ == "__main__":
    main()
