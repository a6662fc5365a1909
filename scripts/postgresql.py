"""A throw-away PostgreSQL server, for the scripts beside this file."""

import contextlib
import glob
import os
import pathlib
import shutil
import socket
import subprocess
import tempfile

NOBODY = 65534


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def program(name):
    initdb = shutil.which("initdb") or max(glob.glob("/usr/lib/postgresql/*/bin/initdb"), default=None)
    if not initdb:
        raise SystemExit("Install PostgreSQL, whose initdb is not on the PATH.")
    return pathlib.Path(initdb).resolve().with_name(name)


@contextlib.contextmanager
def server():
    """Yields the URI of an empty database."""
    # PostgreSQL refuses to run as root.
    user = NOBODY if os.geteuid() == 0 else None
    with tempfile.TemporaryDirectory() as folder:
        if user:
            os.chown(folder, user, user)

        def run(name, *arguments):
            command = [program(name), "-D", folder, *arguments]
            subprocess.run(command, check=True, stdout=subprocess.DEVNULL, cwd=folder, user=user, group=user)

        port = free_port()
        run("initdb", "--no-sync", "--auth=trust", "--username=workforce", "--encoding=UTF8", "--locale=C")
        run("pg_ctl", "start", "--log", f"{folder}/log", "-o", f"-p {port} -c listen_addresses=127.0.0.1 -c unix_socket_directories=")
        try:
            yield f"postgresql://workforce@127.0.0.1:{port}/postgres"
        finally:
            run("pg_ctl", "stop")
