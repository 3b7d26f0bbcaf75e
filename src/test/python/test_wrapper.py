"""The script that runs the image in the solver's place, against a mock of docker."""

import json
import os
import shlex
import shutil
import sys
from pathlib import Path

import pyomo.environ as pyo
import pytest
from releases import HS71_OPTIMUM, PROJECT, WRAPPER, assert_pyomo_solves, run


@pytest.fixture
def docker(launcher, tmp_path_factory, monkeypatch):
    """Puts a mock docker on the PATH, and returns a function that reads its last call."""
    folder = tmp_path_factory.mktemp("docker")
    mock = shlex.join([sys.executable, str(Path(__file__).with_name("mock_docker.py"))])
    (folder / "docker").write_text(f'#!/bin/sh\nexec {mock} "$@"\n')
    (folder / "docker").chmod(0o755)
    monkeypatch.setenv("PATH", str(folder), prepend=os.pathsep)
    monkeypatch.setenv("MOCK_RECORD", str(folder / "call.json"))
    monkeypatch.setenv("MOCK_SOLVER", launcher)
    return lambda: json.loads((folder / "call.json").read_text())


def mounted(call):
    assert all(mount["source"] == mount["target"] for mount in call["mount"])
    return sorted(Path(mount["source"]) for mount in call["mount"])


def test_the_wrapper_serves_a_call_like_that_of_ampl(docker, tmp_path):
    here, models, reports = (tmp_path / name for name in ["here", 'my "models", a:b', "reports"])
    for folder in [here, models, reports]:
        folder.mkdir()
    shutil.copy(PROJECT / "nl-samples/hs71.nl", models)
    options = f"max_iter=1 report={reports}/r.json"

    run(WRAPPER, models / "hs71", "-AMPL", cwd=here, jalsolve_options=options, JALSOLVE_DOCKER_OPTS="--memory=1g")

    assert "objno 0 400" in (models / "hs71.sol").read_text()
    assert (reports / "r.json").exists()
    call = docker()
    assert mounted(call) == [here, models, reports]
    assert (call["image"], call["memory"], call["user"]) == ("jalsolve", "1g", f"{os.getuid()}:{os.getgid()}")


def test_the_wrapper_mounts_each_folder_once(docker, sample, tmp_path):
    sample("hs71")
    here = tmp_path / "here"
    here.mkdir()
    (tmp_path / "x.opt").touch()
    assert HS71_OPTIMUM in run(WRAPPER, "../hs71.nl", f"option_file_name={tmp_path}/x.opt", "report=./r.json", cwd=here)
    assert mounted(docker()) == [tmp_path, here]


@pytest.mark.parametrize("variable", ["AMPLFUNC", "ampl_funclibs"])
def test_the_wrapper_mounts_the_function_libraries(docker, tmp_path, variable):
    (tmp_path / "a b").mkdir()
    (tmp_path / "c").mkdir()
    run(WRAPPER, "-v", cwd="/", JALSOLVE_IMAGE="mine:1", **{variable: f"{tmp_path}/a b/f.so\n{tmp_path}/c"})
    call = docker()
    assert mounted(call) == [tmp_path / "a b", tmp_path / "c"]
    assert variable in call["env"]
    assert (call["image"], call["entrypoint"]) == ("mine:1", None)


@pytest.mark.parametrize("name", ["ipopt", "ipopt_sens"])
def test_the_wrapper_runs_the_image_under_the_name_of_its_link(docker, sample, tmp_path, name):
    stub = sample("hs71")
    (tmp_path / name).symlink_to(WRAPPER)
    (tmp_path / "logs").mkdir()

    run(tmp_path / name, stub, "-AMPL", cwd="/", ipopt_options=f"output_file={tmp_path}/logs/run.log")

    assert "objno 0 0" in stub.with_suffix(".sol").read_text()
    call = docker()
    assert mounted(call) == [tmp_path, tmp_path / "logs"]
    assert "ipopt_options" in call["env"]
    assert call["entrypoint"] == f"/opt/jalsolve/ipopt/{name}"
    assert f"ln -s /opt/jalsolve/bin/jalsolve {call['entrypoint']}" in (PROJECT / "Dockerfile").read_text()


def test_the_wrapper_serves_pyomo(docker):
    assert_pyomo_solves(pyo.SolverFactory("jalsolve", executable=str(WRAPPER)))
    call = docker()
    assert Path(call["arguments"][0]).parent in mounted(call)


@pytest.mark.usefixtures("docker")
def test_the_wrapper_passes_on_failures(tmp_path):
    assert "absent.nl" in run(WRAPPER, "absent", status=1, cwd=tmp_path)
    assert "cannot share /opt" in run(WRAPPER, "/opt/model.nl", status=1, cwd=tmp_path)
    assert "docker is not on the PATH" in run(WRAPPER, "-v", status=1, PATH="/nowhere")
