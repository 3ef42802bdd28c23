"""What a program can see of a release: the same code records it and looks again later."""

import csv
import io
import json
import re
import shutil

from tests.releases.script import LIST, SLIDE
from tests.support.processes import run_command

_KEPT_HEADERS = ("content-type", "content-disposition", "x-check-verdict")
_PRESENT_HEADERS = ("etag", "x-request-id", "x-catalog-revision")


def answer_to(http, call):
    response = http.request(**call)
    kind = response.headers["content-type"]
    seen = {"status": response.status_code}
    seen["headers"] = {name: response.headers[name] for name in _KEPT_HEADERS if name in response.headers}
    seen["headers"] |= {name: True for name in _PRESENT_HEADERS if name in response.headers}
    if "json" in kind and call["url"] != "/openapi.json":
        seen["body"] = response.json()
    elif "csv" in kind:
        rows = csv.DictReader(io.StringIO(response.content.decode("utf-8-sig")))
        seen["body"] = [{name: cell for name, cell in row.items() if name != "Problem"} for row in rows]
    elif call["url"] == "/metrics":
        seen["body"] = dict(re.findall(r"^# TYPE (\w+) (\w+)$", response.text, re.MULTILINE))
    return seen


def outcomes_of(commands, database_url, fixtures, folder):
    (folder / "list.csv").write_text(LIST, newline="")
    (folder / "slide.toml").write_text(SLIDE)
    shutil.copytree(fixtures / "export-operator", folder / "export-operator")
    outcomes = {}
    for command in commands:
        done = run_command(database_url, command.split(), folder)
        printed = {"body": json.loads(done.stdout)} if done.stdout[:1] == "{" else {"lines": done.stdout.splitlines()}
        outcomes[command] = {"status": done.returncode, **printed}
    return outcomes
