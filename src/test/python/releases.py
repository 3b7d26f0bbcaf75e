"""What the tests of releases, the image and other systems share."""

import os
import subprocess
from pathlib import Path

import pyomo.environ as pyo
import pytest

PROJECT = Path(__file__).parents[3]
RELEASE = PROJECT / "src/release/release.sh"
WRAPPER = PROJECT / "src/release/jalsolve-docker.sh"
HS71_OPTIMUM = "objective 17.01401"


def run(*command, status=0, cwd=None, **variables):
    """Returns stdout if the command should succeed, in which case stderr must be empty; otherwise stderr."""
    done = subprocess.run(command, cwd=cwd, env=os.environ | variables, capture_output=True, text=True, timeout=600)
    assert done.returncode == status, done.stdout + done.stderr
    assert status or not done.stderr
    return done.stderr if status else done.stdout


def unpack(release, pattern, folder):
    (archive,) = release.glob(pattern)
    folder.mkdir()
    run("tar", "-xzf", archive, "-C", folder, "--strip-components=1")
    return folder


def solve_sample(home, *options, **variables):
    said = run(home / "bin/jalsolve", home / "nl-samples/hs71.nl", *options, **variables)
    assert HS71_OPTIMUM in said
    return said


def assert_pyomo_solves(solver):
    model = pyo.ConcreteModel()
    model.x = pyo.Var([1, 2], initialize=1)
    model.cost = pyo.Objective(expr=model.x[1] + model.x[2])
    model.disc = pyo.Constraint(expr=model.x[1] ** 2 + model.x[2] ** 2 <= 2)
    pyo.assert_optimal_termination(solver.solve(model))
    assert pyo.value(model.cost) == pytest.approx(-2)


def tools_without(parent, *missing):
    """Returns a PATH that has every program of the present one but these."""
    tools = parent / "tools"
    tools.mkdir()
    programs = {file.name: file for folder in reversed(os.get_exec_path()) for file in Path(folder).glob("*")}
    for name in programs.keys() - missing:
        (tools / name).symlink_to(programs[name].absolute())
    return str(tools)


def tools_with(parent, **scripts):
    """Returns a PATH on which these shell scripts come first."""
    (parent / "mocks").mkdir()
    for name, script in scripts.items():
        (parent / "mocks" / name).write_text(f"#!/bin/sh\n{script}\n")
        (parent / "mocks" / name).chmod(0o755)
    return f"{parent / 'mocks'}{os.pathsep}{os.environ['PATH']}"
