"""The released code itself, out of git, beside today's."""

from contextlib import ExitStack

from tests.support.domain import CATALOG
from tests.support.processes import Server, run_cli, wait_until
from tests.support.proxies import pgbouncer
from tests.support.releases import recorded, unpack
from tests.support.traffic import traffic

COMMIT_OF_1_0_0 = "600bd59"


def test_1_0_0_replicas_keep_answering_while_this_release_migrates_and_activates_its_revision(postgres, tmp_path):
    released = {"variables": {"PYTHONPATH": str(unpack(COMMIT_OF_1_0_0, tmp_path))}}
    old_revision = recorded("1.0.0", "revisions")["postgresql"][0]["id"]
    with pgbouncer(postgres, postgres.new_database()) as url, ExitStack() as running:
        old = [running.enter_context(Server(url, *flags, **released)) for flags in ((), ("--no-migrate",))]
        assert old[1].http.get("/openapi.json").json()["info"]["version"] == "1.0.0"
        with traffic(*old) as answers:
            new = running.enter_context(Server(url, "--no-migrate"))
            assert [event["schema"] for event in new.events("schema_older")] == ["0001"]
            assert new.http.get("/readyz").json()["catalog_revision"] == old_revision
            run_cli(url, "db", "upgrade")
            wait_until(lambda: new.http.get("/readyz").json()["catalog_revision"] == CATALOG.revision)
            wait_until(lambda: all("newer release" in replica.log_text() for replica in old))
            so_far = len(answers)
            wait_until(lambda: len(answers) > so_far + 50)
        assert {answer["catalog_revision"] for answer in answers} == {old_revision}
        assert [replica.http.get("/readyz").status_code for replica in old] == [200, 200]
        wait_until(lambda: new.http.get("/v1/catalog/models/LR4095", params={"revision": old_revision}).is_success)
