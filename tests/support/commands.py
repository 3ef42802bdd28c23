"""Runs the real command in a process of its own, forked from one that has done the imports, which take a second."""

import multiprocessing
import os
import subprocess
import sys
import tempfile
from pathlib import Path

_FORKS = multiprocessing.get_context("forkserver")
_FORKS.set_forkserver_preload(
    [__name__, "rollerspec.cli", "rollerspec.domain.slides.designing", "psycopg", "sqlalchemy.dialects.sqlite"]
)


def _be_the_command(arguments, variables, folder, outputs):
    from rollerspec.cli import main

    os.environ.clear()
    os.environ.update(variables)
    os.chdir(folder)
    for stream, name in (sys.stdout, "out"), (sys.stderr, "err"):
        os.dup2(os.open(Path(outputs) / name, os.O_WRONLY), stream.fileno())
    main(arguments, prog_name="rollerspec")


def run_forked(arguments, variables, folder="."):
    with tempfile.TemporaryDirectory() as outputs:
        printed = [Path(outputs) / name for name in ("out", "err")]
        for path in printed:
            path.touch()
        process = _FORKS.Process(target=_be_the_command, args=(arguments, variables, Path(folder).resolve(), outputs))
        process.start()
        try:
            process.join(200)
            assert process.exitcode is not None, f"{arguments} is still running"
        finally:
            process.kill()
        return subprocess.CompletedProcess(arguments, process.exitcode, *(path.read_text() for path in printed))
