"""What the tests of the clients share: the built launcher, and programs compiled against the ASL."""

import os
import subprocess
from pathlib import Path

import pytest

PROJECT = Path(__file__).parents[3]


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
        headers = os.environ.get("ASL_INCLUDE", "/usr/include/ampl-netlib-solvers")
        source = PROJECT / f"src/test/c/{name}.c"
        subprocess.run([os.environ.get("CC", "gcc"), "-I", headers, source, "-o", output, *flags], check=True)
        return str(output)

    return compiled


@pytest.fixture
def sample(tmp_path):
    """Copies a model of nl-samples into an empty folder, and returns its stub."""

    def copied(name):
        for file in (PROJECT / "nl-samples").glob(f"{name}.*"):
            (tmp_path / file.name).write_bytes(file.read_bytes())
        return tmp_path / name

    return copied
