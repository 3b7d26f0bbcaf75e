"""The plain archive on Debian's Java for 64-bit ARM, under qemu, with a bridge compiled from the ASL's source."""

import os
import re
import shlex
import shutil
import subprocess

import pytest
from releases import PROJECT, RELEASE, run, solve_sample, unpack
from test_limits import write_cube

COMPILER = "aarch64-linux-gnu-gcc"
QEMU = "qemu-aarch64-static"
PACKAGES = "openjdk-17-jre-headless,libopenblas0-pthread,libmetis5"


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    for program in [COMPILER, QEMU, "mmdebstrap"]:
        if not shutil.which(program):
            pytest.skip(f"needs {program}")
    folder = tmp_path_factory.mktemp("arm")
    root = folder / "root"
    extract = ["mmdebstrap", "--quiet", "--variant=extract", "--arch=arm64", f"--include={PACKAGES}", "bookworm"]
    subprocess.run([*extract, root], check=True)
    # No package was set up, so links still name their targets from the root of an ARM machine.
    for link in [file for file in root.rglob("*") if file.is_symlink() and file.readlink().is_absolute()]:
        target = root / link.readlink().relative_to("/")
        link.unlink()
        link.symlink_to(target)
    libraries = f"LD_LIBRARY_PATH={root}/usr/lib/aarch64-linux-gnu/openblas-pthread"
    java = [QEMU, "-L", str(root), "-E", libraries, f"{root}/usr/lib/jvm/java-17-openjdk-arm64/bin/java"]
    (folder / "bin").mkdir()
    (folder / "bin/java").write_text(f'#!/bin/sh\nexec {shlex.join(java)} "$@"\n')
    (folder / "bin/java").chmod(0o755)

    subprocess.run([RELEASE, "-o", folder, "plain"], check=True)
    home = unpack(folder, "*-plain.tar.gz", folder / "solver")
    (home / "native").mkdir()
    asl = os.environ.get("ASL_SOURCE", str(PROJECT / "target/asl"))
    run(PROJECT / "src/build/fetch-asl.sh", asl)
    run(PROJECT / "src/build/bridge.sh", home / "native", CC=COMPILER, ASL_SOURCE=asl)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("JAVA_HOME", str(folder))
        patch.setenv("JALSOLVE_CACHE", "")
        yield home


def test_the_java_is_that_of_arm(home):
    assert "linux-aarch64" in run(home / "bin/jalsolve", "-v", JALSOLVE_JAVA_OPTS="-Xinternalversion")


@pytest.mark.parametrize(("evaluator", "name"), [("java", "Java"), ("asl", "ASL")])
def test_each_evaluator_solves(home, evaluator, name):
    assert f"Evaluator: {name}" in solve_sample(home, f"evaluator={evaluator}")


def test_openblas_and_metis_are_used(home, tmp_path):
    said = run(home / "bin/jalsolve", write_cube(tmp_path), "-AMPL")
    assert "METIS 5 (libmetis" in said
    assert re.search(r"OpenBLAS [\d.]+ \(libopenblas", said)
    assert float(re.search(r"optimal solution; objective (\S+)", said)[1]) == pytest.approx(7)
