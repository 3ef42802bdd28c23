"""Which job gets which helper next.

A job takes a long helper if one is free, and runs there to its end. Otherwise it may try a quick helper, which stops
it once it has proved heavy. No client has two quick helpers at once, so one is left for the ordinary work of others.
"""

import asyncio
from collections import Counter
from collections.abc import Callable, Sequence

from rollerspec.api.work.process import HelperProcess


class Turns:
    def __init__(self, long: Sequence[HelperProcess], quick: Sequence[HelperProcess]) -> None:
        self.quick = quick
        self._idle = [*long, *quick]
        self._working_for: dict[HelperProcess, bytes] = {}
        # In the order of arrival: each job's client, and whether it has proved heavy.
        self._waiting: dict[asyncio.Future[HelperProcess], tuple[bytes, bool]] = {}

    async def take(self, client: bytes, is_heavy: bool) -> HelperProcess:
        turn: asyncio.Future[HelperProcess] = asyncio.get_running_loop().create_future()
        self._waiting[turn] = client, is_heavy
        # A helper that holds a catalog has started, and can begin at once.
        for helper in sorted(self._idle, key=lambda idle: (idle in self.quick, idle.catalog is None)):
            self._offer(helper)
        try:
            return await turn
        except asyncio.CancelledError:
            if not turn.cancelled() and turn.exception() is None:
                self.give_back(turn.result())
            raise
        finally:
            del self._waiting[turn]

    def give_back(self, helper: HelperProcess) -> None:
        del self._working_for[helper]
        self._idle.append(helper)
        self._offer(helper)

    def _offer(self, helper: HelperProcess) -> None:
        """To the client with the fewest jobs here.

        A long helper takes that client's oldest job. A quick one takes its newest, so that a small job does not wait
        while each of the heavy ones before it is tried.
        """
        waiting = [(turn, client, is_heavy) for turn, (client, is_heavy) in self._waiting.items() if not turn.done()]
        jobs = Counter([*self._working_for.values(), *(client for _, client, _ in waiting)])
        if helper in self.quick:
            served = {self._working_for.get(other) for other in self.quick}
            waiting = [
                (turn, client, heavy) for turn, client, heavy in waiting[::-1] if not (heavy or client in served)
            ]
        if waiting:
            turn, self._working_for[helper], _ = min(waiting, key=lambda job: jobs[job[1]])
            self._idle.remove(helper)
            turn.set_result(helper)

    def refuse_waiting(self, refusal: Callable[[], Exception]) -> None:
        for turn in self._waiting:
            if not turn.done():
                turn.set_exception(refusal())
