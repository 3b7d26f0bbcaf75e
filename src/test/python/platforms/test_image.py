"""Builds the Dockerfile with docker, podman or buildah, and solves in the image. JALSOLVE_DOCKER names the engine."""

import os
import shutil
import subprocess
from pathlib import Path

import pyomo.environ as pyo
import pytest
from releases import HS71_OPTIMUM, PROJECT, WRAPPER, assert_pyomo_solves
from test_limits import write_cube

DEBIAN = "docker.io/library/debian:bookworm-slim"
BASE = "localhost/jalsolve-test-base"
IMAGE = "localhost/jalsolve-test"

# A virtual machine may allow neither the limits that podman asks for, nor crun's use of control groups.
MODEST_PODMAN = """
[containers]
default_ulimits = ["nofile=4096:4096", "nproc=4096:4096"]
[engine]
runtime = "runc"
"""


def call(*command, **settings):
    done = subprocess.run(command, capture_output=True, text=True, timeout=1800, **settings)
    assert done.returncode == 0, done.stdout[-5000:] + done.stderr[-5000:]
    return done.stdout.strip()


def succeeds(*command):
    return bool(shutil.which(command[0])) and subprocess.run(command, capture_output=True).returncode == 0


def base_image(engine, folder):
    """Debian's image if it is there. Else root makes one from Debian's packages, so that no registry is needed."""
    if succeeds(engine, "inspect", "--type", "image", DEBIAN) or os.geteuid() != 0 or not shutil.which("debootstrap"):
        return DEBIAN
    root = folder / "root"
    call("debootstrap", "--variant=minbase", "bookworm", root)
    # A network may need certificates of its own.
    if (certificates := Path("/usr/local/share/ca-certificates")).exists():
        shutil.copytree(certificates, root / certificates.relative_to("/"))
    (folder / "Dockerfile").write_text("FROM scratch\nCOPY root /\n")
    call(engine, "build", "--tag", BASE, folder)
    return BASE


@pytest.fixture(scope="module")
def engine(tmp_path_factory):
    """The engine's name, once it has built the image."""
    folder = tmp_path_factory.mktemp("engine")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("BUILDAH_ISOLATION", "chroot")
        if shutil.which("runc"):
            (folder / "containers.conf").write_text(MODEST_PODMAN)
            patch.setenv("CONTAINERS_CONF", str(folder / "containers.conf"))
        names = os.environ.get("JALSOLVE_DOCKER", "docker podman buildah").split()
        name = next((name for name in names if succeeds(name, "info")), None)
        if name is None:
            pytest.skip("needs docker, podman or buildah")
        patch.setenv("JALSOLVE_DOCKER", name)
        patch.setenv("JALSOLVE_IMAGE", IMAGE)
        base = base_image(name, folder)
        call(name, "build", "--network", "host", "--build-arg", f"BASE={base}", "--tag", IMAGE, PROJECT)
        yield name
        call(name, "rmi", IMAGE, *{base} - {DEBIAN})


@pytest.fixture
def in_image(engine, sample, tmp_path):
    """Runs a program of the image as the image's own user, in a folder that has hs71."""
    sample("hs71")
    tmp_path.chmod(0o777)
    mount = ["--network", "none", "--volume", f"{tmp_path}:/work"]
    if engine == "buildah":
        container = call(engine, "from", "--pull-never", IMAGE)
        yield lambda *command: call(engine, "run", *mount[2:], container, *command)
        call(engine, "rm", container)
    else:
        yield lambda program, *words: call(engine, "run", "--rm", *mount, "--entrypoint", program, IMAGE, *words)


@pytest.mark.parametrize(("evaluator", "name"), [("java", "Java"), ("asl", "ASL")])
def test_the_image_solves_with_each_evaluator(in_image, evaluator, name):
    said = in_image("jalsolve", "hs71.nl", f"evaluator={evaluator}")
    assert HS71_OPTIMUM in said
    assert f"Evaluator: {name}" in said


@pytest.mark.parametrize("name", ["ipopt", "ipopt_sens"])
def test_the_image_stands_in_for_ipopt(in_image, tmp_path, name):
    assert "EXIT: Optimal Solution Found." in in_image(f"/opt/jalsolve/ipopt/{name}", "hs71", "-AMPL")
    assert "objno 0 0" in (tmp_path / "hs71.sol").read_text()
    assert (tmp_path / "hs71.sol").stat().st_uid != 0


def test_the_image_has_its_own_openblas(in_image, tmp_path):
    write_cube(tmp_path)
    assert "(bundled)" in in_image("jalsolve", "cube.nl", "-AMPL")


@pytest.mark.parametrize("name", ["jalsolve", "ipopt"])
def test_pyomo_solves_through_the_wrapper(engine, tmp_path, name):
    if engine == "buildah":
        pytest.skip("needs docker or podman")
    (tmp_path / name).symlink_to(WRAPPER)
    assert_pyomo_solves(pyo.SolverFactory(name, executable=str(tmp_path / name)))
