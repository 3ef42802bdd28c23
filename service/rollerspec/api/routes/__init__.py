"""The route table."""

from rollerspec.api.routes import (
    bom_checks,
    catalog,
    design,
    evaluations,
    model_codes,
    monitoring,
    order_checks,
    pages,
    replacements,
    revisions,
    slides,
    values,
)

ROUTES = [
    *catalog.ROUTES,
    *revisions.ROUTES,
    *evaluations.ROUTES,
    *model_codes.ROUTES,
    *slides.ROUTES,
    *design.ROUTES,
    *replacements.ROUTES,
    *bom_checks.ROUTES,
    *order_checks.ROUTES,
    *values.ROUTES,
    *monitoring.ROUTES,
    *pages.ROUTES,
]
