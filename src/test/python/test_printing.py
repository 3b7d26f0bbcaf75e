"""What a function library prints reaches the solver's pipes, whole and in its place."""

import os
import re
import subprocess

import pyomo.environ as pyo
import pytest

WAYS = ["PrintF", "Stderr", "printf", "kept Stderr", "StdOut"]


@pytest.fixture(scope="module")
def library(compile_c):
    return compile_c("talking", "-shared", "-fPIC")


@pytest.fixture
def solve(launcher, library, tmp_path):
    def solved(bounds, evaluator, stderr):
        model = pyo.ConcreteModel()
        model.x = pyo.Var(bounds=bounds, initialize=sum(bounds) / 2)
        model.cube = pyo.ExternalFunction(library=library, function="cube")
        model.cost = pyo.Objective(expr=model.cube(model.x) - 12 * model.x)
        model.write(str(tmp_path / "cubic.nl"))
        command = [launcher, tmp_path / "cubic", f"evaluator={evaluator}", "print_level=5"]
        variables = os.environ | {"AMPLFUNC": library}
        return subprocess.run(command, env=variables, stdout=subprocess.PIPE, stderr=stderr, text=True, check=True)

    return solved


@pytest.mark.parametrize("evaluator", ["java", "asl"])
def test_every_line_comes_in_order_with_the_log(solve, evaluator):
    text = solve((0, 6), evaluator, subprocess.STDOUT).stdout
    *lines, last = text.splitlines()
    calls = int(last.removesuffix(" calls, and no newline"))
    stages = ["load", *["call"] * calls, "reset", "exit"]
    said = [line for line in lines if line.partition(": ")[2] in WAYS]
    assert said == [f"{stage}: {way}" for stage in stages for way in WAYS]
    order = ["Model:", "load:", "Evaluator:", "call:", r"\w +1 ", "call:", r"\w +2 ", "reset:", ".*optimal", "exit:"]
    rest = iter(lines)
    assert [start for start in order if any(re.match(start, line) for line in rest)] == order


@pytest.mark.parametrize("evaluator", ["java", "asl"])
def test_the_streams_stay_apart_and_out_of_the_message(solve, evaluator):
    done = solve((-2, -1), evaluator, subprocess.PIPE)
    assert {line.partition(": ")[2] for line in done.stderr.splitlines()} == {"Stderr", "kept Stderr"}
    assert "Stderr" not in done.stdout
    assert "the argument must be positive" in done.stdout
