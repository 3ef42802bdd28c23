"""Which job gets which helper next.

A job takes a long helper if one is free, and runs there to its end. Otherwise it may try a quick helper, which stops
it once it has proved heavy. No caller has two quick helpers at once, so one is left for the ordinary work of others.
"""

import asyncio
from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple

from rollerspec.api.work.process import HelperProcess


class Client(NamedTuple):
    """Work is shared among callers first, since an address can be forged. Without keys, each address is a caller."""

    caller: str
    address: str


class Turns:
    def __init__(self, long: Sequence[HelperProcess], quick: Sequence[HelperProcess]) -> None:
        self.quick = quick
        self._idle = [*long, *quick]
        self._working_for: dict[HelperProcess, Client] = {}
        # In the order of arrival: each job's client, and whether it has proved heavy.
        self._waiting: dict[asyncio.Future[HelperProcess], tuple[Client, bool]] = {}

    async def take(self, client: Client, is_heavy: bool) -> HelperProcess:
        turn: asyncio.Future[HelperProcess] = asyncio.get_running_loop().create_future()
        self._waiting[turn] = client, is_heavy
        # A helper that has answered before can begin at once.
        for helper in sorted(self._idle, key=lambda idle: (idle in self.quick, not idle.has_answered)):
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
        """To the caller with the fewest jobs here, and among its addresses to the one with the fewest.

        A long helper takes that client's oldest job. A quick one takes its newest, so that a small job does not wait
        while each of the heavy ones before it is tried.
        """
        waiting = [(turn, client, is_heavy) for turn, (client, is_heavy) in self._waiting.items() if not turn.done()]
        jobs = Counter([*self._working_for.values(), *(client for _, client, _ in waiting)])
        callers_jobs = Counter(client.caller for client in jobs.elements())
        if helper in self.quick:
            served = {client.caller for other, client in self._working_for.items() if other in self.quick}
            waiting = [
                (turn, client, heavy) for turn, client, heavy in waiting[::-1] if not (heavy or client.caller in served)
            ]
        if waiting:
            turn, self._working_for[helper], _ = min(
                waiting, key=lambda job: (callers_jobs[job[1].caller], jobs[job[1]])
            )
            self._idle.remove(helper)
            turn.set_result(helper)

    def refuse_waiting(self, refusal: Callable[[], Exception]) -> None:
        for turn in self._waiting:
            if not turn.done():
                turn.set_exception(refusal())
