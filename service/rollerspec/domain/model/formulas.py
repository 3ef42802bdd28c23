"""The catalog's equations (THK General Catalog, chapter A11 and pages A-604 to A-619).

Loads and ratings are in kN, for one cage or block. Dynamic ratings are for 100 km.
"""

import math
from collections.abc import Sequence

LIFE_EXPONENT = 10 / 3
RATING_50KM_RATIO = 1.23
# Ours: the peak of a sine over its mean.
PEAK_OVER_MEAN_SPEED = math.pi / 2
# Differences of decimal inputs are rounded to a nanometre, so that 1000.3 - 500.1 is 500.2.
LENGTH_DECIMALS = 6
_ROUNDING = 1e-12
_DIAMETER_TOLERANCE = 0.001


def dynamic_rating_at(rating_kn: float, loaded_length_mm: float, unit_length_mm: float) -> float:
    """Cℓ = (ℓ0/ℓ)^(3/4) · C

    >>> dynamic_rating_at(10, loaded_length_mm=1600, unit_length_mm=100)
    80.0
    """
    scale: float = (loaded_length_mm / unit_length_mm) ** 0.75
    return scale * rating_kn


def static_rating_at(rating_kn: float, loaded_length_mm: float, unit_length_mm: float) -> float:
    """C0ℓ = (ℓ0/ℓ) · C0

    >>> static_rating_at(387, loaded_length_mm=500, unit_length_mm=250)
    774.0
    """
    return loaded_length_mm / unit_length_mm * rating_kn


def cage_length_mm(table_length_mm: float, stroke_mm: float) -> int:
    """LT + ℓs/2, rounded up: the cage travels half the stroke and must stay under the whole table.

    >>> cage_length_mm(500, stroke_mm=301)
    651
    """
    return math.ceil(round(table_length_mm + stroke_mm / 2, LENGTH_DECIMALS))


def loaded_length_mm(cage_mm: float, table_mm: float, stroke_mm: float) -> float:
    """ℓ0 = min(Lc, LT, (Lc + LT − ℓs/2)/2): their overlap at the stroke's end, if centred at its middle.

    >>> loaded_length_mm(750, 500, stroke_mm=500), loaded_length_mm(750, 500, stroke_mm=1500)
    (500, 250.0)
    """
    shorter, overlap = min(cage_mm, table_mm), (cage_mm + table_mm - stroke_mm / 2) / 2
    return shorter if round(overlap - shorter, LENGTH_DECIMALS) >= 0 else max(overlap, 0.0)


def life_km(rating_kn: float, load_kn: float) -> float:
    """L10 = (C/P)^(10/3) · 100 km, for loads up to half the rating.

    >>> round(life_km(80, load_kn=10))
    102400
    """
    ratio: float = (rating_kn / load_kn) ** LIFE_EXPONENT
    return ratio * 100


def rating_for_life(life_km: float, load_kn: float) -> float:
    """C = P · (L10/100 km)^(3/10), the inverse of `life_km`.

    >>> round(rating_for_life(102400, load_kn=10), 9)
    80.0
    """
    ratio: float = (life_km / 100) ** (1 / LIFE_EXPONENT)
    return ratio * load_kn


def life_hours(life_km: float, stroke_mm: float, cycles_per_min: float) -> float:
    """Lh = L · 10⁶ / (2 · ℓs · n · 60), with n in round trips a minute.

    >>> round(life_hours(1090, stroke_mm=500, cycles_per_min=6), -1)
    3030.0
    """
    return life_km * 1e6 / (120 * stroke_mm * cycles_per_min)


def mean_speed_m_s(stroke_mm: float, cycles_per_min: float) -> float:
    """v = 2 · ℓs · n / 60,000

    >>> mean_speed_m_s(750, cycles_per_min=10)
    0.25
    """
    return stroke_mm * cycles_per_min / 30_000


def mean_load(loads_kn: Sequence[float], distances_mm: Sequence[float]) -> float:
    """Pm = (Σ Pi^(10/3) · di / Σ di)^(3/10)

    >>> round(mean_load([8, 0], [1, 1023]), 9)
    1.0
    """
    largest = max(loads_kn)
    if largest == 0:
        return 0.0
    # Scaling by the largest step keeps tiny loads from underflowing.
    damage = 0.0
    for load, distance in zip(loads_kn, distances_mm, strict=True):
        damage += (load / largest) ** LIFE_EXPONENT * distance
    share: float = (damage / sum(distances_mm)) ** (1 / LIFE_EXPONENT)
    return share * largest


def fits_v_way(v_diameter_mm: float, flat_diameter_mm: float) -> bool:
    """On a V-and-flat bed, the V way's rollers are the flat way's divided by √2, within 0.1 %.

    >>> fits_v_way(3.535, 5), fits_v_way(5, 5)
    (True, False)
    """
    wanted = flat_diameter_mm / math.sqrt(2)
    return abs(v_diameter_mm - wanted) <= _DIAMETER_TOLERANCE * wanted


def is_under(value: float, limit: float) -> bool:
    """Compare a computed value with a positive limit, so that binary rounding never decides a verdict.

    >>> 0.7 * 3 < 2.1, is_under(0.7 * 3, 2.1)
    (True, False)
    """
    return value < limit - limit * _ROUNDING
