import random

import msgspec
import pytest

from tests.support.slides import RAM, TIPPING, designed, random_arrangement, seeds, to_choose


def sent_again(answer):
    return designed(**msgspec.json.decode(msgspec.json.encode(answer.as_ordered)))


def assert_repeats(slide):
    answer = designed(**slide)
    if not answer.order:
        assert answer.as_ordered is None
        return
    again = sent_again(answer)
    assert (again.verdict, again.order) == (answer.verdict, answer.order)
    for now, before in zip(again.bearings, answer.bearings, strict=True):
        assert (now.chosen, now.code, now.preload_kn) == (False, before.code, before.preload_kn)
        assert (now.mean_kn, now.max_kn) == pytest.approx((before.mean_kn, before.max_kn), rel=1e-6, abs=1e-9)
    assert again.as_ordered == answer.as_ordered


@pytest.mark.parametrize("seed", seeds(6, 24))
def test_as_ordered_repeats_its_slides_answer(seed):
    chance = random.Random(seed)
    slide = random_arrangement(chance)
    if seed % 3 == 0:
        slide |= {"arrangement": None, "bearings": msgspec.to_builtins(designed(**slide).listed_bearings)}
    elif seed % 3 == 1 and "pitch_mm" in slide["arrangement"]:
        slide["arrangement"]["roles"] = [{"role": "side", "series": "LRA-Z", "spring_pad": chance.random() < 0.5}]
    assert_repeats(slide)


def test_stated_preloads_stay_and_a_slide_without_an_order_has_none():
    assert_repeats(to_choose(RAM))
    assert designed(**TIPPING).as_ordered is None
