import pytest

from rollerspec.settings import SettingError, read_settings


@pytest.mark.parametrize(
    ("url", "parameters"),
    [
        ("postgres://me:p%40s+s@db/parts", {"password": "p@s+s", "host": "db"}),
        ("postgresql://%2Frun%2Fpostgresql/parts", {"host": "/run/postgresql"}),
        ("postgresql://db/parts?password=a+b", {"password": "a+b"}),
        ("postgresql://me:a,b@a:1,b,[::1]:3/parts", {"password": "a,b", "host": "a,b,::1", "port": "1,,3"}),
    ],
)
def test_a_postgresql_url_is_read_as_libpq_reads_it(url, parameters):
    assert parameters.items() <= read_settings({"ROLLERSPEC_DATABASE_URL": url}).database_url.query.items()


def test_empty_settings_and_those_that_kubernetes_adds_are_harmless():
    endings = "PORT", "SERVICE_HOST", "SERVICE_PORT", "SERVICE_PORT_HTTP", "PORT_80_TCP", "PORT_80_TCP_ADDR"
    added = {f"ROLLERSPEC_{service}{ending}": "tcp://x" for service in ("", "DB_") for ending in endings}
    settings = read_settings(added | {"ROLLERSPEC_API_KEYS": ""})
    assert (settings.database_url.drivername, settings.callers, settings.cors_origins) == ("sqlite", (), ())


@pytest.mark.parametrize("name", ["ROLLERSPEC_PORT", "ROLLERSPEC_DB_PORT", "rollerspec_api_keys", "ROLERSPEC_API_KEYS"])
def test_an_unknown_name_is_refused(name):
    with pytest.raises(SettingError, match=f"{name} is not a setting"):
        read_settings({name: "8000"})


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("DATABASE_URL", "hunter2"),
        ("DATABASE_URL", "mysql://me:hunter2@db/parts"),
        ("DATABASE_URL", "postgresql://me:x@hunter2@db/parts"),
        ("DATABASE_URL", "postgresql://me:hunter2/parts"),
        ("DATABASE_URL", "postgresql://me:hunter2@db:99999/parts"),
        ("DATABASE_URL", "postgresql://me:hunter2@db/parts?port=abc"),
        ("DATABASE_URL", "postgresql://me@db/parts?pasword=hunter2"),
        ("DATABASE_URL", "postgresql://me:hunter2@a:5432,b:x/parts"),
        ("DATABASE_URL", "sqlite://"),
        ("DATABASE_URL", "postgresql://me:12/hunter2@db/parts"),
        ("DATABASE_URL", "postgresql://me:hunter2%@db/parts"),
        ("API_KEYS", "hunter2-is-15-c"),
        ("ALLOW_ANONYMOUS", "yes"),
        ("API_KEYS", ","),
        ("API_KEYS", "hunter2 hunter3 hunter4"),
        ("API_KEY", "hunter2"),
        ("CORS_ORIGINS", "plm.example.com"),
        ("LOG_LEVEL", "loud"),
    ],
)
def test_a_wrong_setting_is_named_without_its_secret(name, value):
    with pytest.raises(SettingError, match=f"ROLLERSPEC_{name}") as refusal:
        read_settings({f"ROLLERSPEC_{name}": value})
    assert "hunter2" not in str(refusal.value)


@pytest.mark.parametrize(
    "text", ["{}", "{}==", "erp=", "erp=secret", "={}", "e r p={}", "erp={0} {0}", "a={0},b={0}", ","]
)
def test_malformed_named_keys_are_refused_without_showing_them(text):
    with pytest.raises(SettingError, match="ROLLERSPEC_NAMED_KEYS") as refusal:
        read_settings({"ROLLERSPEC_NAMED_KEYS": text.format("secret" * 3)})
    assert "secret" not in str(refusal.value)
