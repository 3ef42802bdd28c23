"""A limit on the work of one request. It is counted, not timed, so that a request is refused alike on every machine."""


class TooMuchWork(Exception):
    pass


class WorkMeter:
    """One unit is one contact solved under one load, which takes a microsecond or less."""

    def __init__(self, most: int) -> None:
        self.left, self.ran_out = most, False

    def spend(self, work: int) -> None:
        """Called before the work is done."""
        if work > self.left:
            self.ran_out = True
            raise TooMuchWork
        self.left -= work

    def grant(self, more: int) -> None:
        self.left += more
