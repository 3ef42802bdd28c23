"""The product as real processes."""

import json
import os
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from itertools import cycle
from pathlib import Path

import httpx
import psutil

from tests.support.commands import ForkedCommand

ROOT = Path(__file__).resolve().parents[2]
ROLLERSPEC = [sys.executable, "-m", "rollerspec"]
_FIRST_PORT = 10_000 + os.getpid() % 100 * 200
_PORTS = cycle(range(_FIRST_PORT, _FIRST_PORT + 200))


def free_port():
    """Below the range that the system hands out, and apart for each test process, so that nothing takes it first."""
    for port in _PORTS:
        with suppress(OSError), socket.create_server(("127.0.0.1", port)):
            return port


def wait_until(condition, seconds=90, pause=0.05):
    deadline = time.monotonic() + seconds
    while True:
        with suppress(httpx.TransportError):
            if result := condition():
                return result
        assert time.monotonic() < deadline, f"still not so after {seconds} s"
        time.sleep(pause)


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE or not process.is_running()
    except psutil.NoSuchProcess:
        return True


def environment(database_url, **settings):
    """Never the developer's own settings or database."""
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("ROLLERSPEC_")}
    return inherited | {f"ROLLERSPEC_{k.upper()}": v for k, v in (settings | {"database_url": database_url}).items()}


def run_command(database_url, arguments, folder=".", **settings):
    variables = environment(database_url, **settings)
    if "PYTHONPATH" in variables:  # It names another release, which the forks have not imported.
        command = [*ROLLERSPEC, *arguments]
        return subprocess.run(command, env=variables, cwd=folder, capture_output=True, text=True, timeout=200)
    with tempfile.TemporaryDirectory() as name:
        printed = Path(name) / "out", Path(name) / "err"
        process = ForkedCommand(arguments, variables, folder, printed)
        try:
            status = process.wait(200)
        finally:
            process.kill()
        return subprocess.CompletedProcess(arguments, status, *(path.read_text() for path in printed))


def run_cli(database_url, *arguments, expect=0, **settings):
    done = run_command(database_url, [*map(str, arguments)], **settings)
    assert done.returncode == expect, done.stdout + done.stderr
    assert "Traceback" not in done.stderr
    return done


class Server:
    """`rollerspec serve` on a loopback port. It starts at once; entering waits until it answers."""

    def __init__(self, database_url, *flags, command=None, ready=True, variables=None, limits=None, **settings):
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.http = httpx.Client(base_url=self.url, timeout=200, trust_env=False)
        self._probe = "/readyz" if ready else "/healthz"
        self._folder = tempfile.TemporaryDirectory(prefix="rollerspec-server-")
        self._log = Path(self._folder.name) / "log"
        self._log.touch()
        arguments, folder = ["serve", "--port", str(self.port), *flags], self._folder.name
        variables = environment(database_url, **settings) | {"TMPDIR": folder} | (variables or {})
        if command or "PYTHONPATH" in variables or "--workers" in flags:
            assert not limits
            with self._log.open("ab") as log:
                self.process = subprocess.Popen(
                    [*(command or ROLLERSPEC), *arguments],
                    env=variables,
                    process_group=0,
                    cwd=folder,
                    stdout=log,
                    stderr=log,
                )
        else:
            self.process = ForkedCommand(arguments, variables, folder, (self._log, self._log), limits)

    def __enter__(self):
        def answers():
            assert self.process.poll() is None, self.log_text()
            return self.http.get(self._probe).status_code == 200

        try:
            wait_until(answers)
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_):
        self.http.close()
        self.process.terminate()
        try:
            self.process.wait(60)
        except subprocess.TimeoutExpired:
            for child in psutil.Process(self.process.pid).children(recursive=True):
                child.kill()
            self.process.kill()
            raise
        finally:
            self._folder.cleanup()

    def wait_for_revisions(self, *identifiers):
        """A server learns of a new revision only when it next polls."""
        wait_until(lambda: {*identifiers} <= {r["id"] for r in self.http.get("/v1/catalog/revisions").json()["items"]})

    def children(self, module):
        """Its running descendants whose command names the module."""
        found = []
        for child in psutil.Process(self.process.pid).children(recursive=True):
            with suppress(psutil.Error):
                found += [child] if module in " ".join(child.cmdline()) else []
        return found

    def uploads_on_disk(self):
        return list(Path(self._folder.name).glob("rollerspec-upload-*"))

    def connect(self):
        return socket.create_connection(("127.0.0.1", self.port), timeout=90)

    def log_text(self):
        return self._log.read_text()

    def events(self, name):
        lines = self.log_text().split("\n")[:-1]
        return [event for event in map(json.loads, lines) if event["event"] == name]
