"""Seeded, varied requests."""

import random

from rollerspec.domain.codes.index import index_of
from tests.support.domain import CATALOG

CAGES = [model for model in index_of(CATALOG).models_by_family["flat_roller"] if model != "FT2010"]
BLOCKS = index_of(CATALOG).models_by_family["lm_roller"]


def evaluations(count):
    """Full requests over both families. They pass, fail and draw warnings, as a designer's attempts do."""
    chance = random.Random(1)
    requests = []
    for number in range(count):
        conditions = {
            "hardness_hrc": chance.choice([56, 58, 60, 61, 62]),
            "temperature_c": chance.randint(15, 70),
            "vibration": chance.choice(["weak", "weak", "medium"]),
        }
        if number % 2:
            model, table = chance.choice(CAGES), chance.randrange(500, 1500, 10)
            part = {"code": f"{model} P1 -{table + 250}L", "effective_length_mm": table}
            conditions["contact_ratio"] = chance.choice([0.5, 0.8, 1])
        else:
            model = chance.choice(BLOCKS)
            part = {"code": f"{model} SP4"}
            conditions["units_in_contact"] = chance.randint(1, 3)
        requests.append(
            {
                "reference": f"item {number}",
                **part,
                "conditions": conditions,
                "load_kn": round(CATALOG.entries[model].record.dynamic_rating_kn * chance.uniform(0.05, 0.3), 2),
                "motion": {"stroke_mm": chance.randrange(100, 500, 10), "cycles_per_min": chance.randint(2, 20)},
                "requirements": {"machine": "machine_tool", "shock": True, "min_life_h": 2000},
            }
        )
    return requests


def valid_codes(count):
    symbols = ["", " H2", " H4", " P1"]
    return [f"{CAGES[n % len(CAGES)]}{symbols[n // 20 % 4]} -{500 + n // 80 * 10}L" for n in range(count)]


def faulty_codes(count):
    """Distinct codes, in equal shares of eight kinds of fault."""
    faults = [
        lambda model, length: f"{model[:-2]}99 P1 -{length}L",
        lambda model, length: f"{model} P3 -{length}L",
        lambda model, length: f"{model} P1 -{length:,}L",
        lambda model, length: f"{model.replace('0', 'O').replace('5', 'S')} P1 -{length}L",
        lambda model, length: f"Flat roller {model} P1 -{length}L hardened",
        lambda model, length: f"{model} H -{length}L",
        lambda model, length: f"FT2010 -{length}L",
        lambda model, length: f"LR4095 SP4 -{length}L",
    ]
    return [faults[n % 8](CAGES[n // 8 % len(CAGES)], 1000 + n) for n in range(count)]


def mixed_codes(count):
    codes = valid_codes(count * 4 // 5) + faulty_codes(count // 5)
    random.Random(1).shuffle(codes)
    return codes
