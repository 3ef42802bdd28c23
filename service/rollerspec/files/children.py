"""Starts a child process that a signal to drain the server does not cut short."""

import signal
import subprocess
import sys
from typing import Any


def start_module(module: str, *arguments: str, **options: Any) -> "subprocess.Popen[bytes]":
    """The child inherits SIGTERM and SIGINT as blocked, so it is safe from its first instant; only a kill ends it.

    A session of its own would not do: a service manager signals every process, and Linux gives each session an equal
    share of the processor, whatever its niceness.
    """
    command = [sys.executable, "-P", "-m", module, *arguments]
    if sys.platform == "win32":
        flags = subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.BELOW_NORMAL_PRIORITY_CLASS
        return subprocess.Popen(command, creationflags=flags, **options)
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGTERM, signal.SIGINT})
    try:
        return subprocess.Popen(command, **options)
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)
