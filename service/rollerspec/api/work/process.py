"""One helper process, as its parent sees it.

A thread would share the interpreter's lock, and a damaged workbook can abort the native reader or ask it for gigabytes.
A pool from pebble or the standard library breaks when a process is killed while it is idle or answering.
A new process for each job has no such fault, but doubles the time of a batch.
"""

import contextlib
import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Sequence
from typing import IO, Any, cast

from rollerspec.api.work import jobs
from rollerspec.api.work.jobs import Advanced, Job, Limits, Stopped, T
from rollerspec.domain.model.catalog import Catalog
from rollerspec.languages.voices import current_wording

# The matrices are tiny, and a library's own threads would only compete with the server.
# Each thread's own heap would also count as 64 MB against the limit on memory.
_ONE_THREAD = dict.fromkeys(
    ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "VECLIB_MAXIMUM_THREADS", "RAYON_NUM_THREADS", "MALLOC_ARENA_MAX"), "1"
)
_CRASHES = ("SIGABRT", "SIGSEGV", "SIGBUS", "SIGILL", "SIGFPE")


class Process(subprocess.Popen[bytes]):
    is_dismissed = False

    def dismiss(self) -> None:
        """Ends it on purpose, which is not reported as a death."""
        self.is_dismissed |= self.poll() is None
        self.kill()


def _is_signal(status: int, *names: str) -> bool:
    return any(-status == getattr(signal, name, None) for name in names)


def _start_helper(arguments: Sequence[object]) -> Process:
    """The child inherits SIGTERM and SIGINT as blocked, so a signal to drain the server does not cut it short.

    A session of its own would not do: a service manager signals every process, and Linux gives each session an equal
    share of the processor, whatever its niceness.
    """
    command = [sys.executable, "-P", "-m", "rollerspec.api.work.helper", *map(str, arguments)]
    # A native reader's last words could quote a file, and would not be a line of the log.
    pipes: dict[str, Any] = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    environment = os.environ | _ONE_THREAD
    if sys.platform == "win32":
        return Process(command, env=environment, creationflags=subprocess.CREATE_NEW_PROCESS_GROUP, **pipes)
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGTERM, signal.SIGINT})
    try:
        return Process(command, env=environment, **pipes)
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


class HelperProcess:
    """Started when it is needed. It imports the `preloaded` modules."""

    def __init__(
        self, limits: Limits, preloaded: Sequence[str] = (), on_death: Callable[[Process], None] = lambda _: None
    ) -> None:
        self._arguments = os.getpid(), jobs.HEAVY_SECONDS, limits.seconds, limits.memory_bytes, *preloaded
        self._on_death = on_death
        self._process: Process | None = None
        self.has_answered = self.is_abandoned = False

    def start(self) -> Process:
        if self._process is None or self._process.poll() is not None:
            self.stop()
            self._process = _start_helper(self._arguments)
            threading.Thread(target=self._watch, args=(self._process,), daemon=True).start()
        return self._process

    def _watch(self, process: Process) -> None:
        if not _is_signal(process.wait(), "SIGPROF") and not process.is_dismissed:
            self._on_death(process)

    def run(self, job: Job[T], catalog: Catalog, progress: Callable[[int, int], None] = lambda *_: None) -> T:
        """Blocks until the job has ended. A crash is laid to the job only if it happens again in a new process."""
        for _ in range(2):
            process = self.start()
            if self.is_abandoned:
                self.abandon()
            with contextlib.suppress(OSError, EOFError, pickle.UnpicklingError):
                outcome, is_spent = self._ask(process, job, catalog, progress)
                if is_spent:
                    self.stop()
                if isinstance(outcome, Exception):
                    raise outcome
                return cast(T, outcome)
            process.kill()  # Its pipe has broken. If it is dying of something else, that stays its status.
            if not _is_signal(process.wait(), *_CRASHES):
                raise Stopped("time_limit" if _is_signal(process.returncode, "SIGPROF") else "killed")
        # The native reader aborts when it is refused memory.
        raise Stopped("memory_limit" if _is_signal(process.returncode, "SIGABRT") else "crash")

    def _ask(self, process: Process, job: Job[T], catalog: Catalog, progress: Callable[[int, int], None]) -> Any:
        to_helper, from_helper = cast(IO[bytes], process.stdin), cast(IO[bytes], process.stdout)
        pickle.dump((job, catalog, current_wording()), to_helper)
        to_helper.flush()
        while isinstance(report := pickle.load(from_helper), Advanced):
            progress(report.done, report.total)
        self.has_answered = True
        return report

    def abandon(self) -> None:
        """Ends the job that `run` waits for in another thread."""
        self.is_abandoned = True
        if (process := self._process) is not None:
            process.dismiss()

    def stop(self) -> None:
        process, self._process, self.has_answered = self._process, None, False
        if process is not None:
            with contextlib.suppress(OSError), process:
                process.dismiss()
