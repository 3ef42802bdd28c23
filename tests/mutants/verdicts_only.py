"""A pytest plugin for `make mutants`. Two searches take half the time of a slide, and decide no verdict."""

import pytest


@pytest.fixture(autouse=True)
def _without_allowances(request, monkeypatch):
    if "allowance" not in request.node.name:
        for search in "height_allowance_um", "preload_to_hold_percent":
            monkeypatch.setattr(f"rollerspec.domain.slides.order.build.{search}", lambda *_: None)
