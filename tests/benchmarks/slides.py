"""The time that a slide takes as it grows."""

import statistics
import time

from tests.benchmarks.families import family_rows
from tests.support.processes import Server
from tests.support.slides import COLUMN, MILLING_COLUMN, NEEDS, PLANER, heaviest_slides, to_choose, with_codes

# It passes, since the check of a slide that does not goes on to search for other parts.
CHECKED = (
    with_codes(COLUMN, ["LRU76.2 P3"] * 4 + ["LR50130"] * 8)
    | NEEDS
    | {
        "forces": [COLUMN["forces"][0] | {"fixed_to": "table"}],
        "table": {"rigid": True},
        "height_error_um": 2,
    }
)
TABLE = {"table": {"material": "cast_iron", "width_mm": 1000, "height_mm": 400, "wall_mm": 25}}


def _timed(server, body, form="json"):
    start = time.perf_counter()
    response = server.http.post("/v1/slides", params={"format": form}, json=body, timeout=200)
    return time.perf_counter() - start, response


def _compared(one, other, seconds):
    """Each is a server, a request and any format. They take turns, so that drift hits both alike."""
    pairs = []
    for contender in one, other, one, other:  # A helper takes a second to start.
        _, answer = _timed(*contender)
        assert (answer.headers.get("x-check-verdict") or answer.json()["verdict"]) == "pass"
    end = time.monotonic() + seconds
    while time.monotonic() < end:
        pairs.append((_timed(*one)[0], _timed(*other)[0]))
    ratio = statistics.median(first / second for first, second in pairs)
    first_ms, second_ms = (1000 * statistics.median(own) for own in zip(*pairs, strict=True))
    return ratio, f"{ratio:.2f} × the time ({first_ms:.0f} ms against {second_ms:.0f} ms)"


def _in_phases(count):
    phases = [
        {"distance_mm": 10, "acceleration_m_s2": n % 7 - 3, "forces": [{"fy_kn": n % 5, "z_mm": 900}]}
        for n in range(count)
    ]
    return CHECKED | {"forces": None, "phases": phases}


def _in_cases(count):
    cases = [
        {
            "time_percent": 8,
            "motion": COLUMN["motion"] | {"acceleration_m_s2": 2 + n / 10},
            "forces": [{"fy_kn": 1 + n / 4, "z_mm": 900, "fixed_to": "table"}],
        }
        for n in range(count)
    ]
    return CHECKED | {"forces": None, "motion": None, "load_cases": cases}


def _planer(times_as_long):
    """The table's own mass grows with it."""
    own, work = PLANER["masses"]
    own = own | {name: times_as_long * own[name] for name in ("mass_kg", "length_mm")}
    return PLANER | {"arrangement": PLANER["arrangement"] | {"length_mm": own["length_mm"]}, "masses": [own, work]}


def slides(postgres, rounds, seconds):
    work = {"name": "work", "mass_kg": 200, "z_mm": 900, "removable": True}
    loaded = MILLING_COLUMN | {"masses": [*MILLING_COLUMN["masses"], work]}
    with Server(postgres.new_database()) as server:
        ordered = server.http.post("/v1/slides", json=loaded, timeout=200).json()["as_ordered"]
        with_capacity = ordered | {"capacity_of": "work"}
        assert server.http.post("/v1/slides", json=with_capacity, timeout=200).json()["capacity"]["factor"] >= 1
        for what, larger, smaller, most in (
            ("Choosing for the twelve-block column, against checking it", to_choose(CHECKED), CHECKED, None),
            ("Checking it with a table's section, against a rigid table", CHECKED | TABLE, CHECKED, None),
            ("Checking a planer on cages, against the column with its section", _planer(1), CHECKED | TABLE, 3),
            ("The planer at ten times the length", _planer(10), _planer(1), 10),
            ("200 phases against 20", _in_phases(200), _in_phases(20), 10),
            ("12 load cases against 1", _in_cases(12), _in_cases(1), 12),
            ("12 load cases against 4", _in_cases(12), _in_cases(4), 3),
            ("A capacity against a check of its slide", with_capacity, ordered, 15),
        ):
            ratio, figures = _compared((server, larger), (server, smaller), rounds * seconds)
            yield what, figures, most and ratio <= most
        ratio, figures = _compared((server, to_choose(CHECKED), "pdf"), (server, to_choose(CHECKED)), rounds * seconds)
        yield "The column's report, against choosing its parts", figures, ratio <= 3
        yield from family_rows(server, rounds)
        heaviest = [_timed(server, body | {"explain": True}) for body in heaviest_slides()]
    figures = ", ".join(f"{seconds:.1f} s ({answer.status_code})" for seconds, answer in heaviest)
    yield "The heaviest slides, with their statuses", figures, all(seconds < 10 for seconds, _ in heaviest)
