"""The real nginx and PgBouncer, on loopback."""

import os
import pwd
import re
import shutil
import socket
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

from tests.support.postgres import PASSWORD
from tests.support.processes import ROOT, free_port, wait_until


def _program(name):
    found = shutil.which(name, path=f"{os.environ['PATH']}:/usr/sbin")
    assert found, f"{name} is not installed. On Debian: apt-get install {name}"
    return found


@contextmanager
def _serving(command, port, files):
    """Runs in a folder of its own, and never as root: PgBouncer refuses that."""
    with tempfile.TemporaryDirectory(prefix="rollerspec-proxy-") as name:
        folder, identity = Path(name), {}
        for file_name, text in files.items():
            (folder / file_name).write_text(text)
        with (folder / "log").open("w") as log:
            if os.geteuid() == 0:
                nobody = pwd.getpwnam("nobody")
                identity = {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}
                for path in folder, *folder.iterdir():
                    os.chown(path, nobody.pw_uid, nobody.pw_gid)
            process = subprocess.Popen(command, cwd=folder, stdout=log, stderr=log, **identity)

        def listens():
            assert process.poll() is None, (folder / "log").read_text()
            with socket.socket() as probe:
                return probe.connect_ex(("127.0.0.1", port)) == 0

        with process:
            try:
                wait_until(listens)
                yield folder / "log"
            finally:
                process.terminate()


@contextmanager
def nginx(replicas, prefix="/", with_defaults=False, more="", rate=None):
    """deploy/nginx.conf in front of two replicas, or `with_defaults` only its routing and limit on size."""
    port, site = free_port(), (ROOT / "deploy" / "nginx.conf").read_text()
    for listed, replica in zip((8001, 8002), replicas, strict=True):
        site = site.replace(f":{listed} ", f":{replica.port} ")
    site = site.replace("listen 127.0.0.1:8080", f"listen 127.0.0.1:{port}").replace(
        "location / {", f"location {prefix} {{"
    )
    if with_defaults:
        site = re.sub(r"(?m)^ *(keepalive|proxy_(?!pass)).*$", "", site)
    if rate:
        site = re.sub("burst=[0-9]+", "burst=2", re.sub("rate=[0-9]+r/s", f"rate={rate}", site))
    site = site.replace("proxy_pass ", f"{more} proxy_pass ")
    folders = "".join(f"{kind}_temp_path {kind};" for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi"))
    main = f"daemon off; pid pid; error_log stderr; events {{}} http {{ access_log off; {folders} include site.conf; }}"
    command = [_program("nginx"), "-p", ".", "-e", "stderr", "-c", "nginx.conf"]
    with _serving(command, port, {"nginx.conf": main, "site.conf": site}) as log:
        yield f"http://127.0.0.1:{port}{prefix}", log


@contextmanager
def pgbouncer(postgres, url, mode="transaction"):
    port = free_port()
    settings = (
        f"[databases]\n* = host=127.0.0.1 port={postgres.port}\n[pgbouncer]\nlisten_addr = 127.0.0.1\n"
        f"listen_port = {port}\nunix_socket_dir =\nauth_type = scram-sha-256\nauth_file = users\npool_mode = {mode}\n"
    )
    with _serving(
        [_program("pgbouncer"), "pool.ini"], port, {"pool.ini": settings, "users": f'"tester" "{PASSWORD}"\n'}
    ):
        yield url.replace(f":{postgres.port}/", f":{port}/")
