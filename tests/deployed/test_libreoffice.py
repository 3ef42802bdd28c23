"""The manual's formulas, recalculated by LibreOffice against a running server."""

import json
import os
import re
import shutil
import signal
import subprocess
import uuid
from contextlib import suppress
from pathlib import Path

import pytest

from tests.support.processes import ROOT

FORMULAS = dict(re.findall(r"(?m)^([F-J])2: (=.*)$", (ROOT / "docs" / "office.md").read_text()))
ROWS = [
    ("LR4095", 12.345, 400, 10, ""),
    ("thk lr4095 & co", 1, 1, 1, ""),
    ("LRA2565Z", 90.5, 200, 2.5, ""),
    ("LR2565", 1, 1, 1, ""),
    ("FT5038 -750L", 20, 500, 2, 500),
]


def recalculated(cells, folder):
    office = shutil.which("soffice")
    assert office, "LibreOffice is not installed. On Debian: apt-get install libreoffice-calc python3-uno"
    pipe = f"rollerspec-{uuid.uuid4().hex}"
    command = [office, "--headless", "--norestore", f"-env:UserInstallation={folder.as_uri()}"]
    variables = {name: value for name, value in os.environ.items() if not name.lower().endswith("_proxy")}
    with subprocess.Popen([*command, f"--accept=pipe,name={pipe};urp;"], env=variables, process_group=0) as process:
        try:
            driver = ["/usr/bin/python3", Path(__file__).with_name("recalculate.py"), pipe]
            done = subprocess.run(driver, input=json.dumps(cells), capture_output=True, text=True, timeout=400)
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
    assert done.stdout, done.stderr
    return json.loads(done.stdout)


def test_the_cells_hold_the_answers_of_the_api(server, tmp_path):
    cells = {"L1": server.url}
    for number, row in enumerate(ROWS, start=2):
        cells |= {f"{column}{number}": str(value) for column, value in zip("ABCDE", row, strict=True) if value}
        for column, formula in FORMULAS.items():
            # The programming interface always parts arguments with a semicolon.
            parted = re.sub(r',(?=(?:[^"]*"[^"]*")*[^"]*$)', ";", formula)
            cells[f"{column}{number}"] = re.sub(r"\b([A-J])2\b", rf"\g<1>{number}", parted)
    shown = recalculated(cells, tmp_path)
    verdicts = []
    for number, (code, load_kn, stroke_mm, cycles_per_min, table_mm) in enumerate(ROWS, start=2):
        status = server.http.post("/v1/model-codes/parse", json={"code": code}).json()["status"]
        assert shown[f"F{number}"] == status
        if status != "valid":
            assert (shown[f"H{number}"], shown[f"I{number}"]) == ("", "")
            continue
        motion = {"stroke_mm": stroke_mm, "cycles_per_min": cycles_per_min}
        needs = {"machine": "machine_tool", "min_life_h": 20000}
        request = {"code": code, "load_kn": load_kn, "motion": motion, "requirements": needs}
        answer = server.http.post("/v1/evaluations", json=request | {"table_length_mm": table_mm or None}).json()
        hours = "" if answer["verdict"] == "fail" else pytest.approx(answer["life"]["hours"])
        assert (shown[f"H{number}"], shown[f"I{number}"]) == (answer["verdict"], hours)
        assert shown[f"J{number}"] == " ".join(notice["message"] for notice in answer["notices"])
        verdicts.append(answer["verdict"])
    assert verdicts == ["pass", "fail", "pass"]
