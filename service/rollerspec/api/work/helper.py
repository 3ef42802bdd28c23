"""A helper process. It answers one pickled job at a time from its parent, and ends when that closes the pipe."""

import contextlib
import gc
import importlib
import mmap
import os
import pickle
import signal
import sys
import traceback
from pathlib import Path

from rollerspec.api.http.problems import ApiError
from rollerspec.api.work.jobs import Advanced, Job, Limits, RevisionNeeded, Stopped
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.text.notices import Unanswerable
from rollerspec.domain.text.wording import use_voice
from rollerspec.files.limits import FileRefused
from rollerspec.languages.voices import voice_for

# This gets a quarter of a busy core, which is enough for the largest order within its time. 10 would get a tenth.
_HEAVY_NICENESS = 5
_MOST_KEPT_BYTES = 160 * 2**20


def report_progress(done: int, total: int) -> None:
    _report(Advanced(done, total))


def _report(message: object) -> None:
    # Not through sys.stdout: under PYTHONUNBUFFERED, that drops the rest of a write that a signal interrupts.
    with open(1, "wb", closefd=False) as to_parent:
        pickle.dump(message, to_parent)


def _address_space_bytes() -> int:
    return int(Path("/proc/self/statm").read_text().split()[0]) * mmap.PAGESIZE if sys.platform == "linux" else 0


def _limit_memory(most_bytes: int) -> None:
    if sys.platform == "linux":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        with contextlib.suppress(ValueError):  # A stricter cap that is already in force stays.
            resource.setrlimit(resource.RLIMIT_AS, (most_bytes, most_bytes))


def _set_timers(heavy_seconds: float, most_seconds: float) -> None:
    """Both count processor time, so a busy machine sets off neither. 0 stops a timer."""
    if sys.platform != "win32":
        signal.signal(signal.SIGVTALRM, lambda *_: os.nice(_HEAVY_NICENESS))
        signal.setitimer(signal.ITIMER_VIRTUAL, heavy_seconds)
        # Nothing handles its SIGPROF, so that ends the process, even inside a native reader.
        signal.setitimer(signal.ITIMER_PROF, most_seconds)


def _end_with(parent: int) -> None:
    """A closed pipe would show only after the job."""
    if sys.platform != "win32":
        signal.signal(signal.SIGALRM, lambda *_: os.getppid() == parent or os._exit(0))
        signal.siginterrupt(signal.SIGALRM, False)
        signal.setitimer(signal.ITIMER_REAL, 0.5, 0.5)


def _niceness() -> int:
    return 0 if sys.platform == "win32" else os.nice(0)


def _outcome(job: Job[object], catalog: Catalog) -> object:
    try:
        return job(catalog)
    except (ApiError, Unanswerable, FileRefused, RevisionNeeded) as refusal:
        return refusal
    except MemoryError:
        return Stopped("memory_limit")
    except Exception as fault:
        # Only the frames: the exception's own text could quote the request.
        return RuntimeError(f"{type(fault).__name__} in a helper:\n{''.join(traceback.format_tb(fault.__traceback__))}")


def main() -> None:
    sys.stdout = sys.stderr
    _end_with(int(sys.argv[1]))
    heavy_seconds, limits = float(sys.argv[2]), Limits(float(sys.argv[3]), int(sys.argv[4]))
    for module in sys.argv[5:]:
        importlib.import_module(module)
    niceness, libraries_bytes = _niceness(), _address_space_bytes()
    _limit_memory(libraries_bytes + limits.memory_bytes)
    gc.freeze()
    gc.set_threshold(100_000)
    while True:
        job, catalog, wording = pickle.load(sys.stdin.buffer)
        use_voice(voice_for(wording))
        gc.disable()  # An answer is many small objects, and collections over a growing heap are not linear.
        _set_timers(heavy_seconds, limits.seconds)
        outcome = _outcome(job, catalog)
        _set_timers(0, 0)
        # A process cannot raise its priority again, and memory that it holds on to would be missed by the next job.
        is_spent = _niceness() != niceness or _address_space_bytes() > libraries_bytes + _MOST_KEPT_BYTES
        _report((outcome, is_spent))
        gc.enable()


if __name__ == "__main__":
    try:
        main()
    except (BrokenPipeError, EOFError, pickle.UnpicklingError):  # The parent has gone.
        os._exit(0)
