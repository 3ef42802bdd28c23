"""The real command in a process of its own, forked from one that has done the imports, which take a second."""

import multiprocessing
import os
import signal
import subprocess
import sys
import tempfile
from importlib import import_module

_FORKS = multiprocessing.get_context("forkserver")
_FORKS.set_forkserver_preload([__name__, "tests.support.warm_start"])


def _be_the_command(arguments, variables, folder, output_paths, limits):
    os.setpgid(0, 0)
    signal.signal(signal.SIGHUP, signal.SIG_DFL)  # Under nohup, no process would die of it.
    os.environ.clear()
    os.environ.update(variables)
    os.chdir(folder)
    tempfile.tempdir = None
    for stream, path in zip((sys.stdout, sys.stderr), output_paths, strict=True):
        os.dup2(os.open(path, os.O_WRONLY | os.O_APPEND | os.O_CREAT), stream.fileno())
    for path, value in limits.items():
        module, _, name = f"rollerspec.{path}".rpartition(".")
        assert hasattr(import_module(module), name), path
        setattr(import_module(module), name, value)
    import_module("rollerspec.cli").main(arguments, prog_name="rollerspec")


class ForkedCommand:
    """Used as a Popen is. `limits` shortens what a test waits for, as in {"api.work.pool.JOBS_ADMITTED": 3}."""

    def __init__(self, arguments, variables, folder, output_paths, limits=None):
        settings = arguments, variables, os.path.abspath(folder), output_paths, limits or {}
        self._process = _FORKS.Process(target=_be_the_command, args=settings)
        self._process.start()
        self.pid, self.terminate, self.kill = self._process.pid, self._process.terminate, self._process.kill

    def poll(self):
        return self._process.exitcode

    def wait(self, timeout=None):
        self._process.join(timeout)
        if self.poll() is None:
            raise subprocess.TimeoutExpired("rollerspec", timeout)
        return self.poll()
