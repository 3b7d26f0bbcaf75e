"""The resident processes for native code: a library must find there what a cold run would give it."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pyomo.environ as pyo
import pytest
from callers import is_alive, wait_until

COLD = {"JALSOLVE_RESIDENT": "no"}
STAYS_LOADED = "-Wl,-z,nodelete"


@pytest.fixture
def build(compile_c):
    return lambda version, *flags: compile_c("watching", "-shared", "-fPIC", f"-DVERSION={version}", *flags)


@pytest.fixture
def caller(new_caller, build):
    """In a batch job, so that no warm-up takes the processors."""
    return new_caller(CI="true", AMPLFUNC=build(1))


@pytest.fixture
def calling(tmp_path):
    """Writes a model that minimises one function, and returns its stub."""

    def written(function):
        model = pyo.ConcreteModel()
        model.x = pyo.Var(bounds=(1, 6), initialize=3)
        model.f = pyo.ExternalFunction(library=__file__, function=function)
        model.cost = pyo.Objective(expr=model.f(model.x))
        model.write(str(tmp_path / f"{function}.nl"))
        return tmp_path / function

    return written


def objective(answer):
    return round(float(re.findall(r"optimal solution; objective (\S+)", answer[1])[0]))


def test_each_call_has_its_own_folder_and_environment_and_a_fresh_library(caller, calling, tmp_path):
    stub = calling("surroundings")
    marked = tmp_path / "marked"
    marked.mkdir()
    (marked / "mark").touch()
    process = caller.warm(stub)
    assert objective(caller.run(stub, cwd=marked, env={"LEVEL": "4"})) == 411
    assert objective(caller.run(stub.name, "evaluator=asl", cwd=tmp_path)) == 1
    assert caller.status() == [(process, 3, 0)]
    assert caller.environment["AMPLFUNC"] in caller.run("resident", "status")[1]


@pytest.mark.parametrize("stderr", [subprocess.PIPE, subprocess.STDOUT])
def test_what_a_library_prints_at_every_stage_is_as_in_a_cold_run(caller, calling, compile_c, stderr):
    caller.environment["AMPLFUNC"] = compile_c("talking", "-shared", "-fPIC")
    stub = calling("cube")
    process = caller.warm(stub)
    for words in [stub], [stub, "evaluator=asl"]:
        answer = caller.run(*words, stderr=stderr)
        assert "exit: StdOut" in answer[1]
        assert answer == caller.run(*words, stderr=stderr, env=COLD)
    assert caller.status() == [(process, 3, 0)]


def test_a_library_may_print_more_than_a_pipe_holds(caller, calling):
    stub = calling("chatty")
    caller.warm(stub)
    assert caller.run(stub, "outlev=0") == caller.run(stub, "outlev=0", env=COLD)
    assert caller.served() == 2


@pytest.mark.parametrize(
    ("flags", "variables"),
    [
        ([], {}),
        (["-i", "sub"], {}),
        (["-i-"], {}),
        ([], {"AMPLFUNC": "missing.so\n  sub/amplfunc.dll  \n"}),
        ([], {"AMPLFUNC": "missing.so", "ampl_funclibs": "'also missing' \"sub\""}),
        ([], {"AMPLFUNC": "missing.so"}),
    ],
)
def test_libraries_are_found_as_in_a_cold_run(caller, calling, build, tmp_path, flags, variables):
    (tmp_path / "sub").mkdir()
    shutil.copy(caller.environment.pop("AMPLFUNC"), tmp_path / "amplfunc.dll")
    shutil.copy(build(2), tmp_path / "sub/amplfunc.dll")
    words = [*flags, calling("versioned").name]
    cold, _, warm = [caller.run(*words, cwd=tmp_path, env=variables) for _ in range(3)]
    assert warm == cold
    assert caller.served() == 2


def test_a_model_without_imports_goes_to_the_plain_process(caller, calling, sample):
    plain = caller.warm(sample("hs71"))
    for _ in range(2):
        caller.run(calling("versioned"))
        caller.run(sample("hs71"), "evaluator=asl")
    caller.run(sample("hs71"))
    assert (plain, 2, 0) in caller.status()
    assert sorted(served for _, served, _ in caller.status()) == [1, 1, 2]
    processes = [process for process, _, _ in caller.status()]
    assert caller.run("resident", "stop")[1].count("has stopped") == 3
    wait_until(lambda: not any(map(is_alive, processes)))


def test_a_crash_ends_only_its_process_and_the_call_runs_cold(caller, calling, sample, tmp_path):
    stub = calling("fragile")
    plain = caller.warm(sample("hs71"))
    cold = caller.run(stub, cwd=tmp_path)
    caller.run(stub, cwd=tmp_path)
    assert len(caller.status()) == 2
    (tmp_path / "crash").touch()
    files = set(tmp_path.iterdir())
    assert caller.run(stub, cwd=tmp_path) == cold
    assert set(tmp_path.iterdir()) == files - {tmp_path / "crash"}
    assert caller.status() == [(plain, 1, 0)]


@pytest.mark.parametrize("replace", [shutil.copyfile, shutil.move], ids=["in place", "renamed"])
@pytest.mark.parametrize(("flags", "is_dependency"), [([], False), ([], True), ([STAYS_LOADED], True)])
def test_a_rebuilt_library_is_never_served_from_the_old_copy(caller, calling, build, replace, flags, is_dependency):
    rebuilt, second = build(1, *flags), build(2, *flags)
    caller.environment["AMPLFUNC"] = build(0, "-DWITH_DEPENDENCY", rebuilt) if is_dependency else rebuilt
    stub = calling("versioned")
    process = caller.warm(stub)
    assert objective(caller.run(stub)) == 1
    assert caller.status() == [(process, 2, 0)]
    replace(second, rebuilt)
    assert objective(caller.run(stub)) == 2
    if flags:
        wait_until(lambda: not is_alive(process))
    else:
        assert caller.status() == [(process, 3, 0)]


def test_a_library_that_stays_loaded_is_not_used_again(caller, calling, build):
    caller.environment["AMPLFUNC"] = build(1, STAYS_LOADED)
    stub = calling("surroundings")
    assert [objective(caller.run(stub)) for _ in range(4)] == [1] * 4


def test_the_process_of_a_removed_library_ends(caller, calling):
    caller.environment["JALSOLVE_JAVA_OPTS"] = "-Djalsolve.idle=9999"
    process = caller.warm(calling("versioned"))
    Path(caller.environment["AMPLFUNC"]).unlink()
    wait_until(lambda: not is_alive(process))


def test_the_longest_idle_process_makes_room(caller, calling, tmp_path):
    stub, room = calling("versioned"), min(max(os.cpu_count(), 4), 16)
    for k in range(room + 1):
        library = shutil.copy(caller.environment["AMPLFUNC"], tmp_path / f"copy{k}.so")
        for _ in range(2):
            caller.run(stub, env={"AMPLFUNC": str(library)})
    kept = re.findall(r"copy(\d+)", caller.run("resident", "status")[1])
    assert sorted(map(int, kept)) == list(range(1, room + 1))


def test_a_hanging_function_holds_up_no_other_call_and_ends_with_its_client(caller, calling, tmp_path):
    caller.environment["JALSOLVE_JAVA_OPTS"] = "-Djalsolve.idle=9999"
    stub = calling("patient")
    first = caller.warm(stub)
    (tmp_path / "wait").touch()
    with caller.start(stub, cwd=tmp_path) as client:
        while not client.stdout.readline().startswith("Evaluator"):
            assert client.poll() is None
        assert [objective(caller.run(stub)) for _ in range(2)] == [7, 7]
        assert sorted(counts for _, *counts in caller.status()) == [[1, 0], [1, 1]]
        client.kill()
    wait_until(lambda: not is_alive(first))
