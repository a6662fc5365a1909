#!/usr/bin/env python3
"""Records what a release writes, as fixtures that every later release must open.

FOLDER, under tests/Releases, holds problem.yaml with its tables, and serve.yaml. With WORKFORCE_DATABASE set to the URI of an
empty PostgreSQL database, this records that store alone.
"""

import argparse
import json
import os
import pathlib
import shutil
import sqlite3
import subprocess
import time
import urllib.error
import urllib.request

URL = "http://127.0.0.1:5171"


def call(method, path, body=None, kind="application/json"):
    with urllib.request.urlopen(urllib.request.Request(URL + path, body, {"Content-Type": kind}, method=method)) as answer:
        content = answer.read()
        return json.loads(content) if answer.headers.get_content_type() == "application/json" else content


def wait(path, is_done):
    for _ in range(600):
        try:
            if is_done(call("GET", path)):
                return
        except urllib.error.URLError:
            pass
        time.sleep(0.1)
    raise TimeoutError(path)


def fill_store():
    """A plan's run, an edit, a feed, and an upload that is still under way. Returns the answers that must not change."""
    wait("/readyz", lambda _: True)
    run = "/api/runs/" + call("POST", "/api/plans/depot/runs")["id"]
    wait(run, lambda answer: answer["finishedAt"])
    edit = "/api/runs/" + call("PUT", "/api/plans/depot/roster", call("GET", run + "/roster.xlsx"), "application/octet-stream")["id"]
    feed = call("POST", "/api/plans/depot/feeds", b'{"worker": "101"}')["path"]
    slow = (pathlib.Path(__file__).parent.parent / "configs" / "problems" / "sites-100-14-1000-2.json").read_bytes()
    unfinished = "/api/runs/" + call("POST", "/api/runs?timeLimit=2", slow)["id"]
    wait(unfinished, lambda answer: (answer["progress"] or {}).get("cost"))
    paths = [run, edit, run + "/result.json", "/api/plans/depot/days", "/api/plans/depot/feeds", "/api/plans/depot/changes.json"]
    return {"answers": {path: call("GET", path) for path in paths}, "feed": feed, "unfinished": unfinished}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("workforce", type=pathlib.Path, help="the published executable")
    parser.add_argument("folder", type=pathlib.Path)
    options = parser.parse_args()
    workforce, database = options.workforce.resolve(), os.environ.get("WORKFORCE_DATABASE")
    os.chdir(options.folder)
    store = pathlib.Path("postgresql" if database else "sqlite")
    store.mkdir()

    service = subprocess.Popen([workforce, "serve", "serve.yaml", "--urls", URL, "--data", store])
    try:
        (store / "answers.json").write_text(json.dumps(fill_store(), indent=1, ensure_ascii=False) + "\n", encoding="utf-8")
    finally:
        service.terminate()
        service.wait()

    if database:
        dump = subprocess.run(["pg_dump", "--inserts", "--no-owner", database], check=True, capture_output=True, text=True).stdout
        (store / "dump.sql").write_text("".join(line for line in dump.splitlines(True) if line.strip() and not line.startswith(("\\", "--"))), encoding="utf-8")
        return

    (store / "lock").unlink()
    for path in store.glob("*.db"):
        connection = sqlite3.connect(path)
        connection.execute("VACUUM")
        connection.close()

    subprocess.run([workforce, "analyze", "problem.yaml", "--out", "plan", "--time-limit", "20"], check=True)
    pathlib.Path("plan/report.html").unlink()
    shutil.rmtree("plan/calendars")


if __name__ == "__main__":
    main()
