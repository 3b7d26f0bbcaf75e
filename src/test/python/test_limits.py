"""Under the memory limits of a batch system, a run solves or ends with one plain line."""

import ctypes.util
import itertools
import os
import re
import subprocess

import pyomo.environ as pyo
import pytest


def run(launcher, model, limits, *options, **variables):
    """The limits are flags of ulimit, in kilobytes. No run may leave a crash report."""
    script = "".join(f"ulimit {limit}; " for limit in limits) + 'exec "$@"'
    command = ["sh", "-c", script, "sh", launcher, model, *options]
    done = subprocess.run(
        command, cwd=model.parent, env=os.environ | variables, capture_output=True, text=True, timeout=300
    )
    assert not list(model.parent.glob("hs_err*"))
    return done


def write_cube(folder):
    """A model that repays OpenBLAS and METIS. Its minimum is 7, where all variables are 1."""
    side = 24
    model = pyo.ConcreteModel()
    model.x = x = pyo.Var(range(side**3), initialize=0)
    edges = [(v, v - step) for v, step in itertools.product(x, [1, side, side**2]) if v // step % side]
    model.cost = pyo.Objective(expr=7 + (x[0] - 1) ** 2 + sum((x[v] - x[w]) ** 2 for v, w in edges))
    model.write(str(folder / "cube.nl"))
    return folder / "cube.nl"


@pytest.fixture(scope="module")
def cube(tmp_path_factory):
    return write_cube(tmp_path_factory.mktemp("cube"))


def assert_one_line(done, words):
    assert done.returncode == 1
    assert re.fullmatch(f"jalsolve: .*{re.escape(words)}.*\n", done.stderr)


@pytest.mark.parametrize("limits", [["-v 491520"], ["-d 163840"], ["-v 2000000", "-d 200000"]], ids=" ".join)
def test_a_small_model_solves_under_the_lowest_limits(launcher, sample, limits):
    done = run(launcher, sample("hs71"), limits)
    assert "objective 17.01401" in done.stdout
    assert not done.stderr


@pytest.mark.parametrize("limit", ["-v 491519", "-v 50000", "-d 163839", "-d 10000"])
def test_a_hopeless_limit_is_refused(launcher, sample, limit):
    assert_one_line(run(launcher, sample("hs71"), [limit]), f"(ulimit {limit[:2]}) is too low")


def test_a_tight_limit_lowers_the_threads_of_a_large_machine(launcher, sample, tmp_path):
    (tmp_path / "nproc").write_text("#!/bin/sh\necho 128\n")
    (tmp_path / "nproc").chmod(0o755)
    done = run(launcher, sample("hs71"), ["-d 163840"], "starts=200", PATH=f"{tmp_path}:{os.environ['PATH']}")
    assert done.returncode == 0
    assert "200 starts on 4 threads" in done.stdout


def test_the_users_heap_is_refused_only_if_it_does_not_fit(launcher, sample):
    model = sample("hs71")
    assert_one_line(run(launcher, model, ["-v 2000000"], JALSOLVE_JAVA_OPTS="-Xmx2g"), "-Xmx")
    assert run(launcher, model, ["-v 2000000"], JALSOLVE_JAVA_OPTS="-Xmx2g -Xmx1450m").returncode == 0


@pytest.mark.parametrize(("limit", "has_room"), [("-v 700000", False), ("-d 1500000", True), ("-d 350000", False)])
def test_openblas_is_used_only_where_it_has_room(launcher, cube, limit, has_room):
    if not ctypes.util.find_library("openblas"):
        pytest.skip("needs the package libopenblas0")
    done = run(launcher, cube, [limit], "threads=8")
    assert (done.returncode, done.stderr) == (0, "")
    assert float(re.findall(r"objective (-?\d[-+.e\d]*)", done.stdout)[-1]) == pytest.approx(7)
    assert (", OpenBLAS" in done.stdout) == has_room
