"""The time that one call takes."""

import time


def seconds_for(work):
    started = time.perf_counter()
    work()
    return time.perf_counter() - started
