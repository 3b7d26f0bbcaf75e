"""The Dask example, on its own cluster of two workers at 127.0.0.1."""

import json
import subprocess
import sys
from pathlib import Path

import pyomo.environ as pyo
import pytest

PROJECT = Path(__file__).parents[3]
LAUNCHER = PROJECT / "jalsolve"


@pytest.fixture
def hills(tmp_path):
    """A maximisation with many local optima of different heights, and a start far from the highest."""
    model = pyo.ConcreteModel()
    x = model.x = pyo.Var([0, 1], bounds=(-6, 6), initialize=5)
    height = pyo.sin(2 * x[0]) + pyo.cos(3 * x[1]) - ((x[0] + 3) ** 2 + (x[1] + 1.5) ** 2) / 30
    model.height = pyo.Objective(expr=height, sense=pyo.maximize)
    model.fence = pyo.Constraint(expr=x[0] + x[1] >= -4)
    model.write(str(tmp_path / "hills.nl"), io_options={"symbolic_solver_labels": True})
    return tmp_path / "hills.nl"


def spread(model, solver, *words):
    command = [sys.executable, PROJECT / "docs/examples/dask_multistart.py", model, "25", *words]
    command += ["--batch", "4", "--solver", solver]
    return subprocess.run(command, cwd=model.parent, capture_output=True, text=True, timeout=300, check=False)


def test_the_result_is_that_of_one_process_although_a_worker_is_killed(hills, tmp_path):
    # The first call to start a batch kills its parent, which is a worker of this test's cluster.
    solver = tmp_path / "solver"
    solver.write_text(f"""#!/bin/sh
echo "$*" >>'{tmp_path}/calls'
if mkdir '{tmp_path}/killed' 2>/dev/null; then kill -9 $PPID; exit 1; fi
exec '{LAUNCHER}' "$@"
""")
    solver.chmod(0o755)
    run = spread(hills, solver, "seed=3")
    assert run.returncode == 0, run.stderr
    calls = (tmp_path / "calls").read_text().splitlines()
    assert len(calls) > len(set(calls)) == 7

    subprocess.run([LAUNCHER, hills, "starts=25", "seed=3", "report=alone.json"], cwd=tmp_path, check=True)
    alone, merged = (json.loads((tmp_path / name).read_text()) for name in ("alone.json", "merged.json"))
    assert merged["result"]["status"] == "optimal"
    assert merged["variables"] == alone["variables"]
    assert merged["search"] == alone["search"]
    assert len(merged["search"]["optima"]) > 3
    assert merged["search"]["optima"][0]["first_start"] > 0


def test_a_bad_option_is_reported_in_the_solvers_words(hills, tmp_path):
    run = spread(hills, LAUNCHER, "tol=-1")
    assert run.returncode == 1
    assert "jalsolve: option tol=-1" in run.stderr
    assert not (tmp_path / "merged.json").exists()
