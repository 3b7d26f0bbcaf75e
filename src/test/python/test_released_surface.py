"""The reports, option files and function flags of release 0.1.0. The JUnit classes Released*Test have the rest."""

import json
import os
import shutil
import subprocess
from collections import defaultdict
from pathlib import Path

import pytest

RELEASED = Path(__file__).parents[1] / "resources/released/0.1.0"
REPORTS = ["local", "nested", "multistart", "global", "conflict", "satisfy", "every-option"]
NULL = type(None)


@pytest.fixture
def run(launcher, tmp_path):
    """Runs a command in a folder that has the release's models and option file, and none of its results."""
    shutil.copytree(RELEASED, tmp_path, dirs_exist_ok=True, ignore=shutil.ignore_patterns("*.json", "*.sol"))

    def ran(*words, status=0, **variables):
        environment = os.environ | variables
        done = subprocess.run([launcher, *words], cwd=tmp_path, env=environment, capture_output=True, text=True)
        assert done.returncode == status, done.stdout + done.stderr
        return done.stdout

    return ran


def load(path):
    return json.loads(path.read_text(), parse_constant=pytest.fail)


def places(value, path=""):
    """Every value in a document, with its path. All elements of an array have the same path."""
    yield path, value
    if isinstance(value, dict):
        for name, member in value.items():
            yield from places(member, f"{path}.{name}")
    elif isinstance(value, list):
        for element in value:
            yield from places(element, f"{path}[]")


def by_path(document):
    found = defaultdict(list)
    for path, value in places(document):
        found[path].append(value)
    return found


def assert_same_fields(old, new):
    """Fields may be added. A real number may be null, or written without a point; a count must stay whole."""
    for path, values in old.items():
        types = {type(value) for value in values}
        found = {type(value) for value in new[path]}
        assert found, f"{path} is gone"
        if types == {NULL}:
            continue
        assert found != {NULL}, f"{path} is always null"
        assert found <= types | ({int, NULL} if float in types else set()), path
        if types == {dict}:
            assert all(values[0].keys() <= member.keys() for member in new[path]), path


def settings(report):
    """The options of a report. How a number is spelt does not matter, and 0.1.0 passed over output_file."""

    def value(text):
        try:
            return float(text)
        except ValueError:
            return text

    return {name: value(text) for name, text in report["options"].items() if name != "output_file"}


@pytest.mark.parametrize("name", REPORTS)
def test_the_options_of_a_stored_report_give_a_report_with_all_its_fields(run, tmp_path, name):
    stored = load(RELEASED / f"{name}.json")
    phrases = [f"{option}={text}" for option, text in stored["options"].items()]
    run(stored["model"]["name"], *phrases)
    fresh = load(tmp_path / f"{name}.json")
    old, new = by_path(stored), by_path(fresh)
    assert_same_fields(old, new)
    assert settings(fresh) == settings(stored)

    exact = [".format", ".format_version", ".search.starts", ".conflict.proved"]
    exact += [f".model.{field}" for field in ("name", "goal", "variables", "rows", "equalities", "jacobian_entries")]
    exact += [f".result.{field}" for field in ("status", "code", "solved", "feasible")]
    exact += [f".{part}[].{field}" for part in ("variables", "rows") for field in ("name", "lower", "upper")]
    assert {path: new[path] for path in exact} == {path: old[path] for path in exact}
    for path in ".conflict.members[].kind", ".conflict.members[].side":
        assert set(old[path]) <= set(new[path])

    # These runs have one solution, so the fields can be held to their meaning and their signs.
    if name in ("local", "nested", "global"):
        solution = ".variables[].value", ".variables[].reduced_cost", ".rows[].value", ".rows[].dual"
        for path in ".result.objective", *solution:
            assert new[path] == pytest.approx(old[path], abs=1e-4), path

    # A Lagrangian alone chose the nested method in that release.
    if name == "nested":
        run(stored["model"]["name"], "method=nested", *phrases)
        new = by_path(load(tmp_path / "nested.json"))
    assert set(old[".history[].phase"]) <= set(new[".history[].phase"])


def test_a_stored_option_file_is_read_whole(run, tmp_path):
    run("hs71.nl", "option_file_name=every-option.opt")
    assert settings(load(tmp_path / "every-option.json")) == settings(load(RELEASED / "every-option.json"))


def test_the_working_folders_option_file_is_found_by_its_name(run, tmp_path):
    def seed(*words):
        run("hs71.nl", "report=r.json", *words)
        return load(tmp_path / "r.json")["options"].get("seed")

    (tmp_path / "ipopt.opt").write_text("seed 1")
    assert seed() == "1"
    (tmp_path / "jalsolve.opt").write_text("seed 2")
    assert seed() == "2"
    assert seed('option_file_name=""') is None


def test_imported_functions_are_loaded_and_listed_by_the_same_flags(run, compile_c, tmp_path):
    library = compile_c("functions", "-shared", "-fPIC")
    for flags, variables in (["-i", library], {}), ([f"-i{library}"], {}), ([], {"AMPLFUNC": library}):
        assert "tenfold_sum" in run(*flags, "-u", **variables)
        run(*flags, "cubic.nl", "report=r.json", **variables)
        # The minimum of x^3 - 12 x is at 2.
        assert load(tmp_path / "r.json")["result"]["objective"] == pytest.approx(-16)
    assert "tenfold_sum" not in run("-i-", "-u", AMPLFUNC=library)
    run("-i-", "cubic.nl", status=1, AMPLFUNC=library)
