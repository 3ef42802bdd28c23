"""The route table."""

from rollerspec.api.routes import bom_checks, catalog, design, evaluations, model_codes, operation, pages

_DESCRIBED = [
    *catalog.OPERATIONS,
    *evaluations.OPERATIONS,
    *model_codes.OPERATIONS,
    *design.OPERATIONS,
    *bom_checks.OPERATIONS,
    *operation.OPERATIONS,
]
OPERATIONS = [*_DESCRIBED, operation.spec_operation(_DESCRIBED), *pages.OPERATIONS]
