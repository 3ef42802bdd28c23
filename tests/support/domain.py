"""Calls the domain with plain dictionaries, through the same schema as a request."""

import json
from pathlib import Path

import msgspec

from rollerspec.catalog.importing import bundled_catalog
from rollerspec.domain.model.inputs import EvaluationRequest
from rollerspec.domain.rating.evaluation import evaluate
from tests.support.answers import always_checked

CATALOG = bundled_catalog()


def asking(function, request_type):
    return lambda catalog=CATALOG, **fields: function(msgspec.convert(fields, request_type), catalog)


evaluated = always_checked(asking(evaluate, EvaluationRequest), EvaluationRequest)


def codes_of(answer, severity=None):
    return {notice.code for notice in answer.notices if severity in (None, notice.severity)}


def message_of(answer, code):
    return next(notice.message for notice in answer.notices if notice.code == code)


def cases(name):
    return json.loads((Path(__file__).parents[1] / "data" / f"{name}.json").read_text(encoding="utf-8"))["cases"]
