import pytest

from rollerspec.settings import SettingError, read_settings


@pytest.mark.parametrize("scheme", ["postgres", "postgresql", "postgresql+psycopg"])
def test_every_postgresql_scheme_uses_psycopg(scheme):
    settings = read_settings({"ROLLERSPEC_DATABASE_URL": f"{scheme}://me:p%40ss@db/parts?sslmode=require"})
    assert (settings.database_url.drivername, settings.database_url.password) == ("postgresql+psycopg", "p@ss")


@pytest.mark.parametrize(
    ("rest", "hosts", "ports"),
    [
        ("a:1,b,[::1]:3/parts?target_session_attrs=read-write", "a,b,::1", "1,5432,3"),
        ("/parts?host=a,b&port=6432", "a,b", "6432,6432"),
        ("/parts?host=a:1&host=b:2", "a,b", "1,2"),
    ],
)
def test_a_list_of_hosts_is_read_as_libpq_reads_it(rest, hosts, ports):
    url = read_settings({"ROLLERSPEC_DATABASE_URL": f"postgresql://me:a,b@{rest}"}).database_url
    assert (url.password, url.database, url.query["host"], url.query["port"]) == ("a,b", "parts", hosts, ports)


def test_empty_settings_and_those_that_kubernetes_adds_are_harmless():
    settings = read_settings({"ROLLERSPEC_API_KEYS": "", "ROLLERSPEC_PORT": "tcp://x", "ROLLERSPEC_SERVICE_HOST": "x"})
    assert (settings.database_url.drivername, settings.api_keys, settings.cors_origins) == ("sqlite", (), ())


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("DATABASE_URL", "hunter2"),
        ("DATABASE_URL", "mysql://me:hunter2@db/parts"),
        ("DATABASE_URL", "postgresql://me:x@hunter2@db/parts"),
        ("DATABASE_URL", "postgresql://me:hunter2/parts"),
        ("DATABASE_URL", "postgresql://me:hunter2@db:99999/parts"),
        ("DATABASE_URL", "postgresql://me:hunter2@db/parts?port=abc"),
        ("DATABASE_URL", "postgresql://me:hunter2@db/parts?sslmode=required"),
        ("DATABASE_URL", "postgresql://me:hunter2@db/parts?connect_timeout=soon"),
        ("DATABASE_URL", "postgresql://me@db/parts?pasword=hunter2"),
        ("DATABASE_URL", "postgresql://me:hunter2@a:5432,b:x/parts"),
        ("DATABASE_URL", "postgresql://me:hunter2@/parts?host=a,b,c&port=1,2"),
        ("DATABASE_URL", "sqlite://"),
        ("API_KEYS", ","),
        ("API_KEYS", "hunter2 hunter3"),
        ("API_KEY", "hunter2"),
        ("CORS_ORIGINS", "plm.example.com"),
        ("LOG_LEVEL", "loud"),
    ],
)
def test_a_wrong_setting_is_named_without_its_secret(name, value):
    with pytest.raises(SettingError, match=f"ROLLERSPEC_{name}") as refusal:
        read_settings({f"ROLLERSPEC_{name}": value})
    assert "hunter2" not in str(refusal.value)


@pytest.mark.parametrize("text", ["secret", "erp=", "=secret", "e r p=secret", "erp=sec ret", "a=secret,b=secret", ","])
def test_malformed_named_keys_are_refused_without_showing_them(text):
    with pytest.raises(SettingError, match="ROLLERSPEC_NAMED_KEYS") as refusal:
        read_settings({"ROLLERSPEC_NAMED_KEYS": text})
    assert "secret" not in str(refusal.value)
