"""A TypeScript client, generated with default settings, compiles and sends the README's requests."""

import json
import re
import subprocess
import tomllib

import pytest

from tests.support.processes import ROOT

TOOLS = ROOT / ".ci" / "page" / "node_modules"
BODIES = dict(re.findall(r"8000(/v1/\S+) .* -d '([^']+)'", (ROOT / "README.md").read_text("utf-8")))
SLIDE = json.dumps(tomllib.loads((ROOT / "docs" / "ram.toml").read_text("utf-8")))
# Each body stands in the source as a literal, and each answer is read without a cast, so that the compiler checks both.
PROGRAM = """
import createClient from "openapi-fetch";
import type { paths } from "./api.js";

const api = createClient<paths>({ baseUrl: "%(url)s" });
const part = await api.GET("/v1/catalog/models/{model}", { params: { path: { model: "FT5038" } } });
const adjusted = await api.POST("/v1/ratings/adjust", { body: %(/v1/ratings/adjust)s });
const evaluation = await api.POST("/v1/evaluations", { body: %(/v1/evaluations)s });
const codes = await api.POST("/v1/model-codes/validate", { body: %(/v1/model-codes/validate)s });
const slide = await api.POST("/v1/slides", { body: %(slide)s });
const body = slide.data!.as_ordered!;
slide.data!.bearings[0].mean_kn.toFixed();
const again = await api.POST("/v1/slides", { body });
const form = new FormData();
form.append("file", new Blob(["LR4095"]));
const list = await api.POST("/v1/bom-checks", { body: form });
const order = await api.POST("/v1/slides", { body, params: { query: { format: "csv" } }, parseAs: "text" });
const refused = await api.POST("/v1/evaluations", { body: { code: "LR4096", load_kn: 1 } });
// @ts-expect-error
slide.data!.no_such_field;
console.log(JSON.stringify([
  part.data!.static_rating_kn, adjusted.data!.ratings.static_kn, evaluation.data!.verdict, codes.data!.summary.valid,
  slide.data!.verdict, again.data!.verdict, list.data!.verdict, order.data!.includes("LR"), refused.error!.code,
]));
"""


@pytest.mark.slow
def test_a_generated_client_compiles_and_sends_the_readmes_requests(server, tmp_path):
    def run(*command):
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=200)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    (tmp_path / "node_modules").symlink_to(TOOLS)
    (tmp_path / "client.mts").write_text(PROGRAM % (BODIES | {"url": server.url, "slide": SLIDE}))
    run(TOOLS / ".bin" / "openapi-typescript", ROOT / "openapi" / "openapi.json", "--output", "api.d.ts")
    run(TOOLS / ".bin" / "tsc", "--strict", "--module", "nodenext", "--typeRoots", "none", "client.mts")
    assert json.loads(run("node", "client.mjs")) == [387, 774, "pass", 1, "pass", "pass", "pass", True, "unknown_model"]
