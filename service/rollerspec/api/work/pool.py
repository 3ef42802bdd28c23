"""A worker's helpers, and the bounded number of requests that may wait for them."""

import asyncio
import contextlib
from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial

import structlog

from rollerspec.api.http.problems import ApiError, try_again
from rollerspec.api.work import jobs
from rollerspec.api.work.jobs import Job, Limits, Stopped, T
from rollerspec.api.work.process import HelperProcess, Process
from rollerspec.api.work.turns import Client, Turns
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.text.wording import say
from rollerspec.files.limits import MAX_CPU_SECONDS, MAX_MEMORY_BYTES, MAX_WALL_SECONDS

LONG_HELPERS = 2
QUICK_HELPERS = 2
JOBS_ADMITTED = 32
FILES_ADMITTED = 8
_QUICK_MEMORY_BYTES = 256 * 2**20
_PRELOADED = ("rollerspec.library", "rollerspec.domain.slides.substitutes", "rollerspec.api.work.calculations", "typst")
log = structlog.get_logger()


class Places:
    """Admits so many requests, and a quarter more from callers that have none, so that no one shuts out the rest.

    A caller's further addresses may use half of that reserve.
    """

    def __init__(self, admitted: int, refusal: Callable[[str], ApiError]) -> None:
        self._admitted, self._refusal = admitted, refusal
        self._taken: Counter[Client] = Counter()

    @contextlib.contextmanager
    def one_for(self, client: Client) -> Iterator[None]:
        is_new_caller = all(other.caller != client.caller for other in self._taken)
        reserve = 0 if client in self._taken else self._admitted // (4 if is_new_caller else 8)
        if self._taken.total() >= self._admitted + reserve:
            raise self._refusal(say("{count} such requests are running or queued. Try again.", count=self._admitted))
        self._taken[client] += 1
        try:
            yield
        finally:
            self._taken -= Counter([client])


def _shutting_down() -> ApiError:
    return try_again("shutting_down", say("This server is shutting down, and has not begun the request. Try again."))


def _log_death(process: Process) -> None:
    log.error("helper_died", pid=process.pid, exit_status=process.returncode)


class WorkPool:
    def __init__(self) -> None:
        helper = partial(HelperProcess, preloaded=_PRELOADED, on_death=_log_death)
        long = [helper(Limits(MAX_CPU_SECONDS, MAX_MEMORY_BYTES)) for _ in range(LONG_HELPERS)]
        quick = [helper(Limits(jobs.HEAVY_SECONDS, _QUICK_MEMORY_BYTES)) for _ in range(QUICK_HELPERS)]
        self._helpers, self._turns = [*long, *quick], Turns(long, quick)
        self._ordinary, self._heavy = (Places(JOBS_ADMITTED, lambda why: try_again("too_busy", why)) for _ in range(2))
        self.uploads = Places(FILES_ADMITTED, lambda why: try_again("too_many_files", why, seconds=5))
        self._is_draining = False

    async def run(self, job: Job[T], catalog: Catalog, client: Client, held: contextlib.ExitStack) -> T:
        """The job's place goes to `held` until its answer is sent, which bounds the answers that nobody reads."""
        try:
            # The wait counts too, so that this service answers before a proxy gives up on it.
            async with asyncio.timeout(MAX_WALL_SECONDS):
                for places, is_heavy in (self._ordinary, False), (self._heavy, True):
                    with contextlib.ExitStack() as place:
                        place.enter_context(places.one_for(client))
                        if (answer := await self._run(job, catalog, client, is_heavy)) is not None:
                            held.push(place.pop_all())
                            return answer
        except TimeoutError:
            raise Stopped("deadline") from None
        raise AssertionError("A long helper answers or raises.")

    async def _run(self, job: Job[T], catalog: Catalog, client: Client, is_heavy: bool) -> T | None:
        """None if the job was too heavy for the quick helper that it got."""
        if self._is_draining:
            raise _shutting_down()
        helper = await self._turns.take(client, is_heavy)
        helper.is_abandoned = False
        working = asyncio.ensure_future(asyncio.to_thread(helper.run, job, catalog))
        try:
            return await asyncio.shield(working)
        except Stopped as stopped:
            if helper in self._turns.quick and stopped.cause in ("time_limit", "memory_limit"):
                return None
            raise
        except asyncio.CancelledError:
            # An ordinary job ends sooner than a new process would start.
            if not (await asyncio.wait([working], timeout=jobs.HEAVY_SECONDS))[0]:
                helper.abandon()
            await asyncio.gather(working, return_exceptions=True)
            if helper.is_abandoned:
                helper.stop()
            raise
        finally:
            self._turns.give_back(helper)
            if not self._is_draining:
                helper.start()  # If it has ended, the next job should not have to wait for its imports.

    def drain(self) -> None:
        """Work that has begun is finished, and the rest is refused."""
        self._is_draining = True
        self._turns.refuse_waiting(_shutting_down)

    def close(self) -> None:
        for helper in self._helpers:
            helper.stop()
