"""Runs wrk on loopback, for a fixed time."""

import json
import statistics
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import repeat
from pathlib import Path

import httpx
import psutil

_SCRIPT = Path(__file__).with_name("requests.lua")


@dataclass
class Target:
    """`requests` are `(path, body)`, sent in turn; a body of None makes a GET."""

    port: int
    requests: list
    connections: int = 32


def run(target, seconds):
    with tempfile.NamedTemporaryFile("w") as file:
        file.writelines(f"{path}\t{'' if body is None else json.dumps(body)}\n" for path, body in target.requests)
        file.flush()
        options = ["-t1", f"-c{target.connections}", f"-d{seconds}s", "--timeout", "30s", "-s", _SCRIPT]
        command = ["wrk", *options, f"http://127.0.0.1:{target.port}", "--", file.name]
        output = subprocess.run(command, capture_output=True, text=True, check=True, timeout=seconds + 60).stdout
    result = json.loads(output.splitlines()[-1])
    assert result["requests"], output
    assert not result["errors"], output
    return result


def warm_up(target):
    """Until the helpers have started, and the caches are filled."""

    def send(path, body):
        client.request("GET" if body is None else "POST", path, json=body).raise_for_status()

    client = httpx.Client(base_url=f"http://127.0.0.1:{target.port}", timeout=200, trust_env=False)
    with client, ThreadPoolExecutor(2) as pool:
        for sent in [pool.submit(send, *target.requests[0]) for _ in range(min(target.connections, 2))]:
            sent.result()
    if target.connections > 2:
        run(target, 1)


def medians(rounds):
    return {name: statistics.median(result[name] for result in rounds) for name in rounds[0]}


def alternate(targets, rounds, seconds):
    """Medians by name. Taking turns spreads any drift of the machine over all contenders."""
    for target in targets.values():
        warm_up(target)
    results = {name: [] for name in targets}
    for _ in range(rounds):
        for name, target in targets.items():
            results[name].append(run(target, seconds))
    return {name: medians(runs) for name, runs in results.items()}


def side_by_side(one, other, rounds, seconds):
    """The rate of one over that of the other. Each is `(process, target)`, and both are busy at once on one core.

    For close contests: the machine's drift, which taking turns only spreads, then hits both alike.
    """
    processes, targets = zip(one, other, strict=True)
    servers, cores = [psutil.Process(process.pid) for process in processes], psutil.Process().cpu_affinity()
    for target in targets:
        warm_up(target)
    for server in servers:
        server.cpu_affinity(cores[:1])
    psutil.Process().cpu_affinity(cores[1:] or cores)  # wrk inherits it.
    try:
        with ThreadPoolExecutor(2) as pool:
            results = [list(pool.map(run, targets, repeat(seconds))) for _ in range(rounds)]
    finally:
        for process in psutil.Process(), *servers:
            process.cpu_affinity(cores)
    return statistics.median(first["rate"] / second["rate"] for first, second in results)
