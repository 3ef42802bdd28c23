"""The folders of uploads. Each one's name shows its worker, so that it can be removed if that is killed."""

import os
import shutil
import sys
import tempfile
from pathlib import Path


def upload_folder() -> tempfile.TemporaryDirectory[str]:
    return tempfile.TemporaryDirectory(prefix=f"rollerspec-upload-{os.getpid()}-")


def remove_orphaned_uploads() -> None:
    """For a worker that starts. In a container, it has the pid of the one before it."""
    for folder in Path(tempfile.gettempdir()).glob("rollerspec-upload-*-*"):
        owner = folder.name.split("-")[2]
        if owner.isdecimal() and (int(owner) == os.getpid() or _has_ended(int(owner))):
            shutil.rmtree(folder, ignore_errors=True)


def _has_ended(pid: int) -> bool:
    if sys.platform == "win32":  # There, no signal only asks.
        return False
    try:
        os.kill(pid, 0)
    except (OSError, OverflowError) as fault:
        return isinstance(fault, ProcessLookupError)
    return False
