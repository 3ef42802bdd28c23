import importlib
import json
import subprocess
import sys
from pathlib import Path

import pytest
from jsonschema import Draft202012Validator
from openapi_schema_validator import OAS30Validator, OAS31Validator
from openapi_spec_validator import OpenAPIV2SpecValidator, OpenAPIV30SpecValidator, OpenAPIV31SpecValidator

from rollerspec.api.spec.document import listed_codes
from rollerspec.api.spec.files import spec_files
from tests.support.codes import notice_codes, problem_codes
from tests.support.examples import EXAMPLES
from tests.support.processes import ROOT

COMMITTED = {path.name: json.loads(path.read_text("utf-8")) for path in (ROOT / "openapi").glob("*.json")}
SPEC, OLDER = COMMITTED["openapi.json"], COMMITTED["openapi-3.0.json"]
OPERATIONS = {op["operationId"]: (path, method) for path, ops in SPEC["paths"].items() for method, op in ops.items()}


def test_the_committed_specs_have_not_drifted(http):
    assert http.get("/openapi.json").json() == SPEC, "run `make spec`"
    assert {name: json.loads(text) for name, text in spec_files().items()} == COMMITTED, "run `make spec`"


def test_both_specs_are_valid():
    assert (SPEC["openapi"], OLDER["openapi"]) == ("3.1.0", "3.0.3")
    assert list(OpenAPIV31SpecValidator(SPEC).iter_errors()) == []
    assert list(OpenAPIV30SpecValidator(OLDER).iter_errors()) == []


def test_the_2_0_spec_is_valid_and_within_the_limits_of_a_custom_connector():
    swagger = COMMITTED["openapi-2.0.json"]
    assert list(OpenAPIV2SpecValidator(swagger).iter_errors()) == []
    operations = [operation for methods in swagger["paths"].values() for operation in methods.values()]
    assert (ROOT / "openapi" / "openapi-2.0.json").stat().st_size < 1_000_000
    assert len(operations) == sum(path.startswith("/v1") for path in SPEC["paths"]) <= 256
    assert next(iter(swagger["securityDefinitions"].values())) == {"type": "basic"}

    def schemas_in(schema):
        """The strictest count: every field, with each reference written out."""
        if "$ref" in schema:
            return schemas_in(swagger["definitions"][schema["$ref"].rpartition("/")[2]])
        inner = [*schema.get("properties", {}).values(), *([schema["items"]] if "items" in schema else [])]
        return 1 + sum(map(schemas_in, inner))

    for operation in operations:
        bodies = [one["schema"] for one in (*operation["parameters"], operation["responses"]["200"]) if "schema" in one]
        assert max(map(schemas_in, bodies)) <= 512, operation["operationId"]
        assert all(parameter["x-ms-summary"] for parameter in operation["parameters"])


def test_schemas_have_no_unions_or_maps_and_every_input_is_bounded():
    assert not any(word in json.dumps(OLDER) for word in ('"anyOf"', '"oneOf"', '"allOf"'))
    for name, schema in OLDER["components"]["schemas"].items():
        is_input = schema.get("additionalProperties") is False
        for field_name, field in schema["properties"].items():
            assert field.get("type") != "object", (name, field_name)
            if is_input and "enum" not in field:
                bounds = {
                    "number": {"minimum", "maximum"},
                    "integer": {"minimum", "maximum"},
                    "string": {"maxLength"},
                    "array": {"maxItems"},
                }
                assert bounds.get(field.get("type"), set()) <= field.keys(), (name, field_name)


@pytest.mark.parametrize("operation_id", OPERATIONS)
def test_each_example_succeeds_and_its_answer_fits_both_specs(http, operation_id):
    path, method = OPERATIONS[operation_id]
    operation = SPEC["paths"][path][method]
    examples = {p["name"]: p["example"] for p in operation.get("parameters", ()) if "example" in p}
    request = {"params": {name: value for name, value in examples.items() if f"{{{name}}}" not in path}}
    if "requestBody" in operation:
        media_type, content = next(iter(operation["requestBody"]["content"].items()))
        body = content["example"] if isinstance(content["example"], str) else json.dumps(content["example"])
        request |= {"content": body, "headers": {"Content-Type": media_type}}
    response = http.request(method, path.format(**examples), **request)
    assert response.status_code == 200
    assert operation["description"]
    if "application/json" in operation["responses"]["200"]["content"]:
        assert "catalog_revision" in response.json() or not path.startswith("/v1")
        for spec, validator in (SPEC, OAS31Validator), (OLDER, OAS30Validator):
            documented = spec["paths"][path][method]["responses"]["200"]["content"]["application/json"]
            for answer in response.json(), documented["example"]:
                validator(documented["schema"] | {"components": spec["components"]}).validate(answer)


@pytest.mark.parametrize("file_name", ["openapi.json", "openapi-3.0.json"])
@pytest.mark.slow
def test_a_generated_client_looks_up_evaluates_and_validates(server, tmp_path, monkeypatch, file_name):
    package = "client_" + "".join(filter(str.isalnum, file_name))
    (tmp_path / "config.json").write_text('{"post_hooks": []}')
    arguments = ["--path", ROOT / "openapi" / file_name, "--meta", "none", "--output-path", tmp_path / package]
    generator = Path(sys.executable).parent / "openapi-python-client"
    done = subprocess.run(
        [generator, "generate", *arguments, "--config", tmp_path / "config.json"], capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    monkeypatch.syspath_prepend(tmp_path)
    assert len([path for path in (tmp_path / package / "api").glob("*/*.py") if path.stem != "__init__"]) == len(
        OPERATIONS
    )

    def module(name):
        return importlib.import_module(f"{package}{name}")

    models = module(".models")
    with module("").Client(server.url, httpx_args={"trust_env": False}) as client:
        assert module(".api.catalog.get_model").sync("FT5038", client=client).dynamic_rating_kn == 109
        evaluate = module(".api.evaluation.evaluate").sync
        motion = (getattr(models, "Motion", None) or models.MotionOrNull)(stroke_mm=100, cycles_per_min=5)
        life = evaluate(client=client, body=models.EvaluationRequest(code="LR4095", load_kn=84.5, motion=motion)).life
        assert (life.km, round(life.hours)) == (100, 1667)
        assert evaluate(client=client, body=models.EvaluationRequest(code="LR4096", load_kn=1)).suggestions == [
            "LR4095"
        ]
        body = models.ValidationRequest(codes=["ft5038p1-750l", "LR2565"])
        results = module(".api.order_codes.validate_codes").sync(client=client, body=body).results
        assert [(r.status.value, r.canonical) for r in results] == [("valid", "FT5038 P1 -750L"), ("invalid", None)]


def test_no_required_parameter_may_be_empty_where_empty_means_absent():
    lenient = [operations["get"] for path, operations in SPEC["paths"].items() if path.startswith("/v1/values/")]
    required = [one for operation in lenient for one in operation["parameters"] if one.get("required")]
    assert {one["name"]: one["schema"].get("minLength") for one in required} == {"code": 1, "model": 1}


def test_every_field_and_parameter_is_described():
    schemas = SPEC["components"]["schemas"]
    fields = {(name, field): own for name, schema in schemas.items() for field, own in schema["properties"].items()}
    assert [place for place, own in fields.items() if not own.get("description")] == []
    parameters = [
        one for path, method in OPERATIONS.values() for one in SPEC["paths"][path][method].get("parameters", ())
    ]
    assert all(parameter["description"] for parameter in parameters)


def test_codes_are_listed_in_a_form_that_lets_new_ones_through_and_each_error_has_an_example():
    schemas = SPEC["components"]["schemas"]
    for name, known in ("Notice", "life_short"), ("Problem", "unknown_model"):
        code = schemas[name]["properties"]["code"]
        assert ("enum" in code, known in code["x-extensible-enum"]) == (False, True)
    examples = [
        one["content"]["application/problem+json"]["example"] for one in SPEC["components"]["responses"].values()
    ]
    assert {example["code"] for example in examples} <= set(
        schemas["Problem"]["properties"]["code"]["x-extensible-enum"]
    )


def test_the_list_of_codes_has_those_of_the_source():
    in_the_source = notice_codes() | {(code, "problem") for code in problem_codes()}
    assert listed_codes() == in_the_source, "edit service/rollerspec/answer_codes.txt"


def test_a_summary_fits_the_schema_of_its_media_type(http):
    answer = http.post("/v1/slides?detail=summary", json=EXAMPLES["/v1/slides"])
    content = SPEC["paths"]["/v1/slides"]["post"]["responses"]["200"]["content"][answer.headers["content-type"]]
    validator = Draft202012Validator(content["schema"] | {"components": SPEC["components"]})
    assert (validator.is_valid(answer.json()), validator.is_valid({})) == (True, False)
