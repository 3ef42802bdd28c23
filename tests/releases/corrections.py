"""Results that were wrong in a release: by call or command, the places that have changed since, and why.

A place covers all that lies under it. A correction that no longer applies fails the test too.
"""

_VERDICT = ["/body/verdict"]
_BAND = ["/body/verdict", "/body/static_safety/reference_min", "/body/static_safety/reference_max"]
_MIGRATES = ["The schema is up to date."], "No correction: it now has a migration to run, and says so."
_HARDNESS = dict.fromkeys(
    ("getFamily", "get /v1/catalog/families/lm_roller"),
    (["/body/factor_tables/hardness"], "A lower fH is published for 40 to 44 HRC."),
)


def _as_built(bearings, *more):
    places = [*(f"/body/bearings/{number}/as_built" for number in range(bearings)), *more]
    return places, "It left out friction and some surface errors."


CORRECTIONS = {
    "1.0.0": {
        **_HARDNESS,
        "evaluate whole cage": (_BAND, "It passed only if the whole cage was loaded."),
        "evaluate short cage": (_BAND, "The cage is too short for its stroke."),
        "evaluate mean speed": (
            [*_BAND, "/body/factors/load/value", "/body/life/modified_km", "/body/life/km", "/body/life/hours"],
            "fW was under the row of the table's own mean speed.",
        ),
        "evaluate life alone": (_BAND, "With only a life required, fs was held to no band."),
        "evaluate beyond the formula": (_VERDICT, "The life formula does not hold at this load."),
        "evaluate near the speed limit": (_VERDICT, "A table this fast on average will pass its speed limit."),
        "evaluate unrated speed": (_VERDICT, "The catalog does not rate this speed."),
        "evaluate cold": (_VERDICT, "The catalog does not rate this cold."),
        "select blocks": (
            ["/body/candidates", "/body/more_candidates"],
            "Parts outside the life formula's range were ranked first.",
        ),
        "crushing preload": (["/body/compatible"], "The preload is above the block's static rating."),
        "check a description": (
            [
                "/body/verdict",
                "/body/summary",
                "/body/notices/possible_codes",
                "/body/rows/1/result",
                "/headers/x-check-verdict",
            ],
            "A wrong code inside a description passed.",
        ),
        "db upgrade": _MIGRATES,
        "get /v1/catalog/models/PA25": (
            ["/body/height_mm", "/body/dimensions/3/name", "/body/dimensions/4/name"],
            "A pad's height is h, not H.",
        ),
    },
    "1.1.0": {
        **_HARDNESS,
        "slide slide.toml": (
            [
                "1        FT4030 -1200L    ~34.84    41.67     25.34  ~42,151   ~58,543   pass",
                "2        FTW4030V -1200L  ~26.36    33        40     ~129,277  ~179,551  pass",
                "PASS. Life is set by 1, and safety by 1. (rollerspec 1.1.0, catalog d5d4b65c4b2aac8d; ~ marks an "
                "estimate)",
                "/status",
            ],
            "It passed without its inertia. Life and safety were rounded to the nearest, and so at times up.",
        ),
        "slide slide.toml --format json --revision d5d4b65c4b2aac8d": (
            ["/status", "/body/verdict"],
            "It passed without its inertia.",
        ),
        "designSlide": (["/body/alternatives"], "They were the next by mass, and no real choices."),
        "db upgrade": _MIGRATES,
    },
    "1.2.0": {
        **_HARDNESS,
        "designSlide": _as_built(2),
        "slide slide.toml --format json --revision d5d4b65c4b2aac8d": _as_built(0, "/body/bearings/1/as_built"),
        "slide of given blocks": _as_built(12, "/body/build/height_allowance_um"),
        "db upgrade": _MIGRATES,
    },
}
