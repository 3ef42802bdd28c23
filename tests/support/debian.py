"""Installs what the tests need and the machine lacks, where there is an apt-get."""

import os
import shutil
import subprocess
import sys


def install_from_debian(package):
    if not shutil.which("apt-get"):
        return
    print(f"The tests need {package}, which this machine lacks. Installing it with apt-get.", flush=True)
    as_root = [] if os.geteuid() == 0 else ["sudo"]
    apt_get = [*as_root, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"]
    try:
        subprocess.run([*apt_get, "update"], check=True)
        subprocess.run([*apt_get, "install", "-y", "--no-install-recommends", package], check=True)
    except (OSError, subprocess.CalledProcessError) as error:
        print(f"That failed: {error}", file=sys.stderr)
