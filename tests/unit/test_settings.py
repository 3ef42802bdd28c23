import pytest

from rollerspec.settings import SettingError, read_settings


@pytest.mark.parametrize("scheme", ["postgres", "postgresql", "postgresql+psycopg"])
def test_every_postgresql_scheme_uses_psycopg(scheme):
    settings = read_settings({"ROLLERSPEC_DATABASE_URL": f"{scheme}://me:p%40ss@db/parts?sslmode=require"})
    assert (settings.database_url.drivername, settings.database_url.password) == ("postgresql+psycopg", "p@ss")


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
