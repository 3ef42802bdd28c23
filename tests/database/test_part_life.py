"""A part is added, re-rated, discontinued and deleted, and every route that can name it follows."""

import csv
import io

import pytest

from tests.support.catalogs import copy_row, edit, exported, read_table, write_table
from tests.support.domain import CATALOG
from tests.support.processes import Server, run_cli, wait_until

PART, SUCCESSOR = "LR4096", "LR4095"
DUTY = {"load_kn": 12, "conditions": {"vibration": "faint"}, "requirements": {"min_life_km": 35_000}}
SLIDE = {
    "arrangement": {
        "kind": "four_blocks",
        "span_mm": 900,
        "pitch_mm": 1400,
        "rail_width_mm": 120,
        "rail_height_mm": 80,
    },
    "table": {"material": "steel", "width_mm": 1000, "height_mm": 250, "wall_mm": 15},
    "masses": [{"mass_kg": 5000, "z_mm": 300}],
    "motion": {"stroke_mm": 1500, "cycles_per_min": 3, "speed_m_s": 0.25, "acceleration_m_s2": 0.5},
    "height_error_um": 2,
    "conditions": {"vibration": "faint"},
    "requirements": {"min_life_h": 20_000},
}


class Site:
    def __init__(self, url, server):
        self.url, self.http = url, server.http

    def activate(self, folder):
        self.printed = run_cli(self.url, "catalog", "import", folder, "--activate")
        revision = self.printed.stdout.split("Imported revision ")[1][:16]
        wait_until(lambda: self.http.get("/readyz").json()["catalog_revision"] == revision)
        return revision

    def get(self, path, **query):
        def settled():
            answer = self.http.get(f"/v1/{path}", params=query)
            return answer.status_code != 503 and answer.json()

        return wait_until(settled)

    def post(self, path, **body):
        return self.http.post(f"/v1/{path}", json=body).json()

    def offers(self):
        """Everywhere that a model is put forward."""
        typo = self.post("model-codes/parse", code="LR4O96")
        return {
            "selection": {one["model"] for one in self.post("selections", family="lm_roller", **DUTY)["candidates"]},
            "slide": {one["code"].split()[0] for one in self.post("slides", **SLIDE)["order"]},
            "options": {one["value"] for one in self.get("model-codes/options")["fields"][2]["choices"]},
            "suggestions": set(typo["suggestions"]),
            "replacements": {one["model"] for one in self.post("replacements", code="LRA4095")["candidates"]},
        }

    def changed(self, since):
        lines = [{"text": f"4 pcs {PART} P3"}, {"text": "LR3275Z"}, {"text": "Screw"}]
        self.get("catalog/changes", since=since)
        return [line["changed"] for line in self.post("order-checks", lines=lines, since=since)["lines"]]


def codes(answer, severity):
    return [notice["code"] for notice in answer["notices"] if notice["severity"] == severity]


def changes(page):
    return [(one["model"], one["kind"], one["column"], one["before"], one["after"]) for one in page["items"]]


@pytest.mark.slow
def test_a_part_is_added_rated_again_discontinued_and_deleted(postgres, tmp_path):
    url, folder = postgres.new_database(), exported(tmp_path / "catalog")
    with Server(url) as server:
        site = Site(url, server)

        site.activate(copy_row(folder, "lm_rollers", SUCCESSOR, model=PART, mass_g="700"))
        values = read_table(folder, "dimension_values")
        assert [row[:2] for row in changes(site.get("catalog/changes", since=CATALOG.revision))] == [(PART, "added")]
        write_table(
            folder, "dimension_values", values + [v | {"model": PART} for v in values if v["model"] == SUCCESSOR]
        )
        added = site.activate(folder)
        assert [place for place, models in site.offers().items() if PART not in models] == []
        stored = site.post("slides", **SLIDE)["as_ordered"]
        assert site.post("slides", **stored)["verdict"] == "pass"

        rated = site.activate(edit(folder, "lm_rollers", PART, dynamic_rating_kn="30"))
        assert changes(site.get("catalog/changes", since=added[:6])) == [
            (PART, "changed", "dynamic_rating_kn", "84.5", "30")
        ]
        assert (site.post("slides", **SLIDE)["verdict"], site.post("slides", **stored)["verdict"]) == ("pass", "fail")
        assert site.changed(added) == [True, False, False]
        assert site.changed("active") == [False] * 3

        edit(folder, "lm_rollers", PART, dynamic_rating_kn="84.5", status="Discontinued", successor=SUCCESSOR)
        retired = site.activate(folder)
        assert_discontinued(site, stored)
        assert site.get("catalog/changes", since=added, revision=rated)["total"] == 1
        first = site.get("catalog/changes", since=added, limit=1)
        second = site.get("catalog/changes", since=added, cursor=first["next_cursor"])
        assert (changes(first), changes(second), second["next_cursor"]) == (
            [(PART, "changed", "status", "active", "discontinued")],
            [(PART, "changed", "successor", "", SUCCESSOR)],
            None,
        )
        assert site.get(f"catalog/models/{PART}", revision=added)["status"] == "active"

        for table in "lm_rollers", "dimension_values":
            write_table(folder, table, [row for row in read_table(folder, table) if row["model"] != PART])
        site.activate(edit(folder, "lm_rollers", SUCCESSOR, mass_g="801"))
        assert all(word in site.printed.stderr for word in (PART, "typing errors", "status"))
        assert site.changed(retired) == [True, False, False]

        run_cli(url, "catalog", "activate", retired)
        wait_until(lambda: len(site.get(f"catalog/revisions/{retired[:8]}")["activated_at"]) == 2)
        assert site.get("catalog/revisions/active")["id"] == retired


def assert_discontinued(site, stored):
    part = site.get(f"catalog/models/{PART}")
    assert (part["status"], part["successor"]) == ("discontinued", SUCCESSOR)
    assert [one["model"] for one in site.get("catalog/models", status="discontinued")["items"]] == [PART]
    assert site.get("catalog/models", status="active")["total"] == len(CATALOG.entries)
    listed = csv.DictReader(io.StringIO(site.http.get("/v1/catalog/models?format=csv").content.decode("utf-8-sig")))
    row = next(row for row in listed if row["model"] == PART)
    assert [row[name] for name in ("maker", "needs_length", "status", "successor")] == [
        "THK",
        "false",
        "discontinued",
        SUCCESSOR,
    ]

    in_text = f"Roller block {PART} P3, 4 pcs"
    for result in (
        site.post("model-codes/parse", code=f"{PART} P3"),
        site.post("model-codes/validate", codes=[f"{PART} P3"])["results"][0],
        site.post("model-codes/build", model=PART, accuracy="P3"),
        site.post("order-checks", lines=[{"text": in_text}])["lines"][0]["result"],
        site.http.post("/v1/bom-checks", content=f"Item;Text\n1;{in_text}").json()["rows"][0]["result"],
    ):
        assert (result["status"], result["model"], codes(result, "error")) == ("invalid", PART, ["discontinued"])
        assert result["suggestions"] == [f"{SUCCESSOR} P3"]
    assert site.http.post("/v1/bom-checks", content=f"Text\nRoller block {PART} greased").json()["verdict"] == "fail"
    assert site.http.get("/v1/values/model-code", params={"code": PART}).text == "invalid"
    assert site.get("model-codes/options", model=PART)["code"] == "discontinued"

    evaluation, slide = site.post("evaluations", code=PART, **DUTY), site.post("slides", **stored)
    batched = site.post("evaluations/batch", items=[{"code": PART, **DUTY}])["results"][0]["evaluation"]
    others = site.post("ratings/adjust", code=PART), site.post("compatibility", codes=[PART, "PA40"])
    assert (evaluation["verdict"], slide["verdict"], batched) == ("marginal", "marginal", evaluation)
    assert all("discontinued" in codes(answer, "warning") for answer in (evaluation, slide, *others))
    assert codes(slide["order"][0], "error") == ["discontinued"]

    assert [place for place, models in site.offers().items() if PART in models] == []
    found = site.post("replacements", code=PART)
    assert (found["identified"][0]["maker"], found["candidates"][0]["code"]) == ("THK", SUCCESSOR)


@pytest.mark.parametrize(
    ("path", "pointer"),
    [
        ("catalog/changes?since=abcd", "/query/since"),
        ("catalog/changes?since=active&revision=abcd", "/query/revision"),
        ("catalog/revisions/abcd", "/path/id"),
    ],
)
def test_a_wrong_revision_is_named(http, path, pointer):
    problem = wait_until(lambda: (answer := http.get(f"/v1/{path}")).status_code != 503 and answer.json())
    assert (problem["code"], problem["errors"][0]["pointer"], "'abcd'" in problem["detail"]) == (
        "unknown_revision",
        pointer,
        True,
    )
