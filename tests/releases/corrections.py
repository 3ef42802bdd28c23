"""Results that were wrong in a release: by call or command, the places that have changed since, and why.

A place covers all that lies under it. A correction that no longer applies fails the test too.
"""

_OF_A_SLIDE = ["/body/checks", "/body/governing_check"]
_OF_CAGES = [
    "/body/notices/uneven_load_estimated",
    "/body/order/0/notices/joint_plates_unconfirmed",
    "/body/order/0/notices/shared_designation",
]


def _now_info(*places):
    return list(places), "It was a warning that decided nothing, and is now an info."


_VERDICTS = {
    "evaluate explained": _now_info("/body/notices/hardness_factor_estimated"),
    "evaluate steps": _now_info("/body/notices/contact_factor_estimated"),
    "evaluate custom": _now_info("/body/notices/load_factor_assumed"),
    "evaluate leniently": _now_info("/body/notices/load_factor_assumed"),
    "evaluate hot and fast": _now_info("/body/notices/temperature_factor_estimated"),
    "evaluate whole cage": _now_info("/body/notices/effective_length_assumed"),
    "select blocks": _now_info(*(f"/body/candidates/{n}/evaluation/notices/load_factor_assumed" for n in (0, 1))),
    "slide without balance": (
        ["/body/notices/inertia_left_out", "/body/checks/3", "/body/not_covered"],
        "A missing acceleration decided nothing here. Guidance is now a check.",
    ),
    "designSlide": (
        [
            *_OF_A_SLIDE,
            *_OF_CAGES,
            "/body/verdict",
            "/body/utilization",
            "/body/notices/cage_end_lifts",
            "/body/alternatives/0/verdict",
            "/body/alternatives/0/order/0/notices",
        ],
        "It passed only with a table that was taken as rigid.",
    ),
    "slide of given blocks": (
        [*_OF_A_SLIDE, "/body/verdict", "/body/utilization", "/body/build"],
        "It passed only on mounting surfaces that were taken to be within 2 µm.",
    ),
    "slide with load cases": (
        [
            f"/body/{name}"
            for name in [
                "order",
                "mass_g",
                "bearings",
                "alternatives",
                "build",
                "as_ordered",
                "checks",
                "utilization",
                "load_cases",
                "capacity",
            ]
        ],
        "Its blocks were chosen for mounting surfaces that were taken to be within 2 µm.",
    ),
    "slide slide.toml --format json --revision 4c2868b70c598500": (
        [
            *_OF_A_SLIDE,
            *_OF_CAGES,
            "/body/notices/load_factor_assumed",
            "/body/notices/inertia_left_out",
            *(f"/body/bearings/{n}/evaluation/notices/load_factor_assumed" for n in (0, 1)),
        ],
        "Its checks left out the cautious values, and its warnings decided nothing.",
    ),
}
_ANY_WARNING = ["/body/notices/codes_in_doubt"], "Any warning now makes a list unchecked, so this notice is gone."
_OF_ONE_COLUMN = (
    ["/body/notices/codes_in_doubt", "/body/notices/sheet_ignored"],
    "Any warning now makes a list unchecked. A sheet's name that a text file has no use for is an info.",
)
_LISTS = {
    "validate spellings": _now_info("/body/results/11/notices/unconfirmed_option"),
    "check a list": _ANY_WARNING,
    "check one column": _OF_ONE_COLUMN,
    "check list.csv --format json --column C --sheet Parts --encoding utf-8 --revision 4c2868b70c598500": (
        _OF_ONE_COLUMN
    ),
    "check list.csv --strict --format json": _ANY_WARNING,
    "check list.csv --lang es --units kgf --format json": _ANY_WARNING,
}
_CHECK_ROWS = (
    *("Life where none is required", "Range of the life formula", "Rolling friction", "Speed", "Minimum stroke"),
    *("Stability against tipping and lift-off", "Reserve against impact", "Emergency stop", "Tilt of the bearings"),
)
_REPORTS = {
    "slide slide.toml": (
        [f"/lines/{title}" for title in _CHECK_ROWS],
        "A ~ stood on values that were no estimates; the column Basis says that now. More cautious values count.",
    ),
}
CORRECTIONS = {"1.3.0": _LISTS | _VERDICTS | _REPORTS}
