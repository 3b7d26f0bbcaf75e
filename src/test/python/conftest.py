"""What the tests of the clients share: the built launcher, and programs compiled against the ASL."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pyomo.environ as pyo
import pytest
from callers import Caller

PROJECT = Path(__file__).parents[3]
CC = os.environ.get("CC", "gcc")
ASL_HEADERS = Path(os.environ.get("ASL_INCLUDE", "/usr/include/ampl-netlib-solvers"))

sys.path.insert(0, str(PROJECT / "src/python"))

# These are slow, and run by `./test platforms`.
collect_ignore = ["platforms"]

# A test that wants the resident process asks for it, and stops it afterwards.
os.environ["JALSOLVE_RESIDENT"] = "no"


@pytest.fixture(scope="session")
def launcher():
    """Built now, since the clients wait only seconds for an answer to their version probe."""
    subprocess.run([PROJECT / "jalsolve", "-v"], check=True)
    return str(PROJECT / "jalsolve")


@pytest.fixture(scope="session")
def compile_c(launcher, tmp_path_factory):
    """Compiles a file of src/test/c, and returns the path of the result."""
    if not (PROJECT / "target/dist/native/libjalsolve-asl.so").exists():
        pytest.skip("needs the packages gcc and libamplsolver-dev")

    def compiled(name, *flags):
        output = tmp_path_factory.mktemp("c") / name
        source = PROJECT / f"src/test/c/{name}.c"
        subprocess.run([CC, "-I", ASL_HEADERS, source, "-o", output, *flags], check=True)
        return str(output)

    return compiled


@pytest.fixture(scope="module")
def judge_folder(tmp_path_factory):
    """An empty cache, in which the benchmark can compile its judge."""
    if not shutil.which(CC) or not ASL_HEADERS.exists():
        pytest.skip("needs the packages gcc and libamplsolver-dev")
    return tmp_path_factory.mktemp("cache")


@pytest.fixture
def sample(tmp_path):
    """Copies a model of nl-samples into an empty folder, and returns its stub."""

    def copied(name):
        for file in (PROJECT / "nl-samples").glob(f"{name}.*"):
            (tmp_path / file.name).write_bytes(file.read_bytes())
        return tmp_path / name

    return copied


@pytest.fixture(scope="session")
def long_model(tmp_path_factory):
    """A chain of curved valleys, which takes more Newton steps than it has variables."""
    model = pyo.ConcreteModel()
    model.x = x = pyo.Var(range(30_000), initialize=-1.2)
    model.cost = pyo.Objective(expr=sum(100 * (x[k + 1] - x[k] ** 2) ** 2 + (1 - x[k]) ** 2 for k in range(len(x) - 1)))
    stub = tmp_path_factory.mktemp("long") / "valleys"
    model.write(f"{stub}.nl")
    return stub


@pytest.fixture(scope="module")
def resident(launcher, tmp_path_factory):
    """Lets the calls of one test file share a resident process, as a user's do."""
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("JALSOLVE_RESIDENT")
        patch.setenv("XDG_RUNTIME_DIR", str(tmp_path_factory.mktemp("run")))
        yield
        subprocess.run([launcher, "resident", "stop"], check=True)


@pytest.fixture
def new_caller(launcher, tmp_path_factory):
    callers = []

    def made(**variables):
        callers.append(Caller(launcher, tmp_path_factory.mktemp("run"), **variables))
        return callers[-1]

    yield made
    for caller in callers:
        caller.run("resident", "stop")
