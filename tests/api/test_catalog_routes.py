from collections import Counter

import pytest

MODELS = "/v1/catalog/models"


def models(http, **query):
    return [part["model"] for part in http.get(MODELS, params=query).json()["items"]]


def dimensions(part):
    return {dimension["symbol"]: dimension["value_mm"] for dimension in part["dimensions"]}


def test_the_catalog_holds_74_sourced_parts(http):
    page = http.get(MODELS).json()
    assert Counter(part["family"] for part in page["items"]) == {"flat_roller": 21, "lm_roller": 23, "accessory": 30}
    assert (page["total"], page["next_cursor"]) == (74, None)
    assert all(part["source"].startswith("THK General Catalog") for part in page["items"])


def test_a_part_is_found_by_any_spelling_with_its_printed_figures(http):
    part = http.get(f"{MODELS}/thk ｌｒ 50130 sp4").json()
    assert (part["model"], part["dynamic_rating_kn"], part["static_rating_kn"]) == ("LR50130", 149, 255)
    assert dimensions(part) == {
        "W1": 50, "L": 130, "T": 42, "W0": 82, "A": 30, "t": 20, "G": 12, "l": 78, "l1": 50, "B": 66, "H": 9, "S": 0.3,
    }  # fmt: skip
    assert (part["recommended_preload_kn"], part["accessories"]) == (pytest.approx(4.47), ["SE50", "SM50"])
    inch = http.get(f"{MODELS}/LRU22,2").json()
    assert (inch["mass_g"], inch["width_mm"], inch["height_mm"]) == (90, 22.23, 14.283)


def test_a_spring_pads_height_is_h(http):
    pad = http.get(f"{MODELS}/PA25").json()
    assert (pad["height_mm"], dimensions(pad)["h"], dimensions(pad)["H"]) == (12, 12, 27)


def test_known_doubts_are_on_the_parts(http):
    doubts = {}
    for part in http.get(MODELS).json()["items"]:
        for notice in part["notices"]:
            doubts.setdefault(notice["code"], set()).add(part["model"])
    assert doubts == {
        "editions_differ": {"FT5030V", "FT10080"},
        "printed_value_doubtful": {"SMB25", "LRU76.2"},
        "overall_length_unprinted": {*models(http, series="SE"), *models(http, series="SEB")},
        "shared_designation": {*models(http, series="FT"), *models(http, series="FT-V")} - {"FT10054"},
    }


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ({"series": "lr"}, ["LR4095", "LR50130"]),
        ({"min_dynamic_kn": 301, "sort": "-static_rating_kn"}, ["FT10080", "FTW10070V", "FT10060V"]),
        ({"way": "v", "roller_diameter_mm": 7.07}, ["FTW10036V", "FTW10043.5V", "FTW10070V"]),
        ({"roller_diameter_mm": 3.5}, ["FT3525"]),
        ({"search": "FT4030-150"}, ["FT4030"]),
        ({"search": "LR2565-Z"}, ["LR2565Z"]),
        ({"search": "ＴＨＫ ｌｒｕ２２，２ Ｈ５"}, ["LRU22.2"]),
        ({"search": "40 95"}, ["LR4095", "LRA4095", "LRB4095"]),
        ({"search": "ft-v"}, ["FT4026V", "FT5030V", "FT10060V"]),
        ({"search": "SR2050"}, []),
        ({"min_static_kn": 1900}, ["FT10080"]),
        ({"family": "lm_roller", "max_height_mm": 16, "max_width_mm": 22.23}, ["LRA1547Z", "LRU22.2"]),
        ({"family": "flat_roller", "max_length_mm": 45, "sort": "-model"}, ["FT2515", "FT2010"]),
        ({"family": "accessory", "sort": "mass_g", "limit": "2.0"}, ["SE15", "SM15"]),
    ],
)
def test_filters_and_sorting(http, query, expected):
    assert models(http, **query) == expected


def test_pages_cover_every_part_once_and_a_cursor_keeps_to_its_query(http):
    query = {"limit": 30, "sort": "width_mm"}
    pages = [http.get(MODELS, params=query).json()]
    while cursor := pages[-1]["next_cursor"]:
        pages.append(http.get(MODELS, params=query | {"cursor": cursor}).json())
    assert [part["model"] for page in pages for part in page["items"]] == models(http, sort="width_mm")
    assert http.get(MODELS, params={"cursor": pages[0]["next_cursor"]}).status_code == 422


def test_a_family_has_its_tables(http):
    flat, lm = (http.get(f"/v1/catalog/families/{name}").json() for name in ("flat_roller", "lm_roller"))
    assert (len(flat["v_flat_pairs"]), len(flat["accuracy_classes"]), len(lm["accuracy_classes"])) == (7, 5, 12)
    assert (lm["design_data"]["friction_min"], lm["design_data"]["friction_max"]) == (0.005, 0.01)
    assert {"symbol": "P9", "grade": "precision", "upper_um": -6, "lower_um": -9, "spread_um": None} in lm[
        "accuracy_classes"
    ]
    assert [point["standing"] for point in flat["factor_tables"]["temperature"]] == ["catalog", "estimated"]


@pytest.mark.parametrize(
    "path", [MODELS, f"{MODELS}/FT5038", "/v1/catalog/families/accessory", "/v1/catalog/revisions"]
)
def test_reads_honour_etag_and_head(http, path):
    full, head = http.get(path), http.head(path)
    tag = full.headers["etag"]
    assert (head.status_code, head.content, head.headers["etag"]) == (200, b"", tag)
    assert int(head.headers["content-length"]) == len(full.content)
    assert http.get(path, headers={"If-None-Match": f'"other", W/{tag}'}).status_code == 304
    assert http.get(path, headers={"If-None-Match": '"other"'}).content == full.content
