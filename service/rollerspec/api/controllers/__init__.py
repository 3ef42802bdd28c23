"""A controller for each subject.

In the spec, a handler's name is its operation id, and its docstring its description. These keywords of its decorator
are for the spec too: `example`, a body or the parameters; `files`, the formats that it can answer in; `path_type`, the
bounds of its path's parameters; `upload_fields`; `errors` and `example_answer`, where the usual ones do not fit.
"""

from litestar import Router

from rollerspec.api.controllers.bom_checks import BomController
from rollerspec.api.controllers.catalog import CatalogController
from rollerspec.api.controllers.design import DesignController
from rollerspec.api.controllers.evaluations import EvaluationController
from rollerspec.api.controllers.operation import OperationController
from rollerspec.api.controllers.order_codes import OrderCodeController
from rollerspec.api.controllers.pages import PageController
from rollerspec.api.controllers.revisions import RevisionController
from rollerspec.api.controllers.slides import SlideController
from rollerspec.api.controllers.values import ValueController
from rollerspec.api.dependencies import DEPENDENCIES, SECURITY, read_query, refuse_options
from rollerspec.api.request import ApiRequest

_V1 = Router(
    "/v1",
    route_handlers=[
        CatalogController,
        RevisionController,
        EvaluationController,
        OrderCodeController,
        SlideController,
        DesignController,
        BomController,
        ValueController,
    ],
    request_class=ApiRequest,
    security=SECURITY,
    before_request=read_query,  # type: ignore[arg-type]  # It gets our request class.
    dependencies=DEPENDENCIES,
)
_OTHERS = OperationController, PageController
ROUTES = [_V1, Router("/", route_handlers=_OTHERS, request_class=ApiRequest, before_request=refuse_options)]
