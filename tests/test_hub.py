"""The shipped hub configurations admit nobody, and give each student a copy that is never overwritten."""

import asyncio
import os
import subprocess
from pathlib import Path

import pytest
import yaml
from traitlets.config import Config, PyFileConfigLoader
from traitlets.utils.importstring import import_item

from fem_lessons.course.places import shipped_lessons

auth = pytest.importorskip("jupyterhub.auth", reason="JupyterHub does not run on Windows")

HUB = Path(__file__).resolve().parents[1] / "hub"
VALUES = yaml.safe_load((HUB / "values.yaml").read_text(encoding="utf-8"))
SCHEMA = os.environ.get("FEM_LESSONS_CHART_SCHEMA")


def one_machine():
    return PyFileConfigLoader(str(HUB / "jupyterhub_config.py")).load_config()


def kubernetes():
    return Config(VALUES["hub"]["config"])


class RightPassword(auth.Authenticator):
    """Everyone knows their password, so that only the class list decides."""

    async def authenticate(self, handler, data):
        return data["username"]


def admitted(authenticator, name):
    return asyncio.run(authenticator.get_authenticated_user(None, {"username": name, "password": "x"})) is not None


@pytest.mark.parametrize("shipped", [one_machine, kubernetes])
def test_nobody_is_admitted_until_named(shipped):
    config = shipped()
    assert not config.Authenticator.allowed_users and not config.Authenticator.admin_users
    assert not any(admitted(RightPassword(config=config), name) for name in ("student", "admin", "root"))
    config.Authenticator.allowed_users = {"student"}
    authenticator = RightPassword(config=config)
    assert admitted(authenticator, "student")
    assert not admitted(authenticator, "visitor")
    assert not authenticator.allow_existing_users


def test_the_charts_open_login_is_replaced():
    config = kubernetes()
    config.Authenticator.allow_all = True
    assert not admitted(import_item(config.JupyterHub.authenticator_class)(config=config), "student")


def test_neither_has_a_public_address():
    assert one_machine().JupyterHub.bind_url.startswith("http://127.0.0.1:")
    assert VALUES["proxy"]["service"]["type"] == "ClusterIP"


def test_every_setting_is_one_that_jupyterhub_has():
    from jupyterhub.app import JupyterHub
    from jupyterhub.spawner import Spawner

    classes = {"Authenticator": auth.Authenticator, "JupyterHub": JupyterHub, "Spawner": Spawner}
    for config in one_machine(), kubernetes():
        for name, settings in config.items():
            assert set(settings) <= set(classes[name].class_trait_names(config=True))


def test_both_start_alike_with_one_blas_thread():
    spawner, pod = one_machine().Spawner, VALUES["singleuser"]
    assert (pod["cmd"], pod["defaultUrl"]) == (spawner.cmd, spawner.default_url)
    assert spawner.default_url.endswith(f"/fem-lessons/{shipped_lessons()[0].name}")
    for library in "OPENBLAS", "MKL", "OMP":
        assert spawner.environment[f"{library}_NUM_THREADS"] == pod["extraEnv"][f"{library}_NUM_THREADS"] == "1"


def test_a_start_copies_and_signs_the_lessons_and_keeps_the_students_work(tmp_path):
    spawner, home = one_machine().Spawner, tmp_path / "a student's home"
    first, *others = shipped_lessons()
    work = home / "fem-lessons" / first.name
    work.parent.mkdir(parents=True)
    work.write_text("my work")
    (home / "jupyterhub.py").write_text("raise SystemExit('a file in the home folder was imported')")
    environment = spawner.environment | {"HOME": str(home), "JUPYTER_DATA_DIR": str(tmp_path / "data")}
    done = subprocess.run([*spawner.cmd, "--version"], cwd=home, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert work.read_text() == "my work"
    assert all((work.parent / lesson.name).read_bytes() == lesson.read_bytes() for lesson in others)
    assert (tmp_path / "data" / "nbsignatures.db").exists()


@pytest.mark.skipif(not SCHEMA, reason="set FEM_LESSONS_CHART_SCHEMA to the chart's values.schema.yaml or .json")
def test_the_values_fit_the_charts_schema():
    from jsonschema import Draft7Validator

    validator = Draft7Validator(yaml.safe_load(Path(SCHEMA).read_text(encoding="utf-8")))

    def faults(values):  # Helm first merges in the chart's defaults, which hold the required keys
        return [error.message for error in validator.iter_errors(values) if error.validator != "required"]

    assert faults(VALUES) == []
    assert faults({"singleuser": {"defaultURL": "/lab"}})


@pytest.mark.slow
@pytest.mark.parametrize("blocked", [False, True])
def test_a_name_off_the_lists_keeps_its_rights_until_it_is_blocked(tmp_path, monkeypatch, blocked):
    from jupyterhub import orm, scopes
    from jupyterhub.app import JupyterHub

    async def rights(admins, blocked_users):
        config = one_machine()
        config.JupyterHub.authenticator_class = RightPassword
        config.Authenticator.admin_users = admins
        config.Authenticator.blocked_users |= blocked_users
        hub = JupyterHub(config=config)
        await hub.initialize([])  # reads and updates the database, and listens nowhere
        return scopes.get_scopes_for(orm.User.find(hub.db, "tutor"))

    monkeypatch.chdir(tmp_path)
    assert "admin:users" in asyncio.run(rights({"tutor"}, set()))
    left = asyncio.run(rights(set(), {"tutor"} if blocked else set()))
    if blocked:
        assert not left
    else:
        assert "admin:users" in left
