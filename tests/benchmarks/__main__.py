"""`make bench`: prints the table in docs/performance.md, and exits 1 if a target is missed."""

import argparse
import os
import platform
import shutil
import sys
import traceback

from tests.benchmarks.measures import MEASURES
from tests.support.postgres import Postgres

_OUTCOMES = {True: "met", False: "MISSED", None: "reported"}

parser = argparse.ArgumentParser(prog="make bench ARGS=")
parser.add_argument("--only", nargs="+", choices=MEASURES, default=list(MEASURES))
parser.add_argument("--rounds", type=int, choices=range(1, 22), default=3, metavar="N")
parser.add_argument("--seconds", type=int, choices=range(1, 31), default=2, metavar="N")
arguments = parser.parse_args()
if shutil.which("wrk") is None:
    sys.exit("The benchmark needs wrk on PATH. On Debian: apt-get install wrk")

machine = f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}"
print(f"{machine}; medians of {arguments.rounds} rounds\n")
print("| Measure | Result | Target |\n|---|---|---|")
missed = False
with Postgres() as postgres:
    for name in arguments.only:
        try:
            for what, figures, met in MEASURES[name](postgres, arguments.rounds, arguments.seconds):
                print(f"| {what} | {figures} | {_OUTCOMES[met]} |", flush=True)
                missed = missed or met is False
        except Exception:  # The other measures are still worth having.
            traceback.print_exc()
            missed = True
sys.exit(missed)
