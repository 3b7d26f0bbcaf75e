"""Makes a release, and uses each of its forms as someone would who has only that file."""

import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import time
import zipfile
from pathlib import Path

import pyomo.environ as pyo
import pytest
from test_limits import write_cube
from test_links import dead_links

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


def archived_classes(home, log, flags="", **variables):
    """The classes that a solve takes from a class-data archive."""
    said = solve_sample(home, JALSOLVE_JAVA_OPTS=f"-Xlog:class+load:file={log} {flags}", **variables)
    assert said.startswith("jalsolve ")
    return re.findall(r"(\S+) source: shared objects file", log.read_text())


def await_archive(cache):
    deadline = time.monotonic() + 120
    while not (found := list(cache.rglob("*.jsa"))):
        assert time.monotonic() < deadline, "the cache was never filled"
        time.sleep(0.1)
    return found[0]


def assert_pyomo_solves(solver):
    model = pyo.ConcreteModel()
    model.x = pyo.Var([1, 2], initialize=1)
    model.cost = pyo.Objective(expr=model.x[1] + model.x[2])
    model.disc = pyo.Constraint(expr=model.x[1] ** 2 + model.x[2] ** 2 <= 2)
    pyo.assert_optimal_termination(solver.solve(model))
    assert pyo.value(model.cost) == pytest.approx(-2)


def call_backend(sources, hook, output, **settings):
    program = f"import sys, build_backend; build_backend.build_{hook}(sys.argv[1])"
    return run(sys.executable, "-B", "-c", program, output, cwd=sources / "src/release", **settings)


def pip(venv, *arguments, **variables):
    """Returns stdout and stderr together."""
    command = [sys.executable, "-m", "pip", "--python", venv / "bin/python", "--disable-pip-version-check", *arguments]
    done = subprocess.run(command, env=os.environ | variables, capture_output=True, text=True, timeout=600)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout + done.stderr


def run_pip_user(venv, *arguments):
    """Lends the environment the Pyomo of the tests, but no Java."""
    script, packages = Path(__file__).with_name("pip_user.py"), Path(pyo.__file__).parents[2]
    return run(venv / "bin/python", script, *arguments, PYTHONPATH=str(packages), PATH="/nowhere", JAVA_HOME="")


def executable_without_pyomo(venv, **variables):
    return Path(run(venv / "bin/python", "-c", "import jalsolve; print(jalsolve.executable(), end='')", **variables))


def tools_without(parent, *missing):
    """Returns a PATH that has every program of the present one but these."""
    tools = parent / "tools"
    tools.mkdir()
    programs = {file.name: file for folder in reversed(os.get_exec_path()) for file in Path(folder).glob("*")}
    for name in programs.keys() - missing:
        (tools / name).symlink_to(programs[name].absolute())
    return str(tools)


@pytest.fixture(autouse=True)
def no_cache(monkeypatch):
    monkeypatch.setenv("JALSOLVE_CACHE", "")


@pytest.fixture(scope="module")
def release(launcher, tmp_path_factory):
    if not (PROJECT / "target/dist/native/libjalsolve-asl.so").exists():
        pytest.skip("needs the packages gcc and libamplsolver-dev")
    folder = tmp_path_factory.mktemp("release") / "the files"
    listed = run(RELEASE, "-o", folder).splitlines()
    assert sorted(listed) == sorted(map(str, folder.iterdir()))
    return folder


@pytest.fixture(scope="module")
def installed(release):
    return unpack(release, "*-linux-*.tar.gz", release.parent / "my sölver")


@pytest.fixture
def plain(release, tmp_path):
    return unpack(release, "*-plain.tar.gz", tmp_path / "plain solver")


@pytest.fixture
def venv(tmp_path):
    run(sys.executable, "-m", "venv", "--without-pip", tmp_path / "new venv")
    return tmp_path / "new venv"


@pytest.fixture
def sdist(tmp_path):
    """Unpacked."""
    call_backend(PROJECT, "sdist", tmp_path)
    return unpack(tmp_path, "jalsolve-*.tar.gz", tmp_path / "the sources")


@pytest.fixture
def docker(installed, tmp_path_factory, monkeypatch):
    """Puts a mock docker on the PATH, and returns a function that reads its last call."""
    folder = tmp_path_factory.mktemp("docker")
    mock = shlex.join([sys.executable, str(Path(__file__).with_name("mock_docker.py"))])
    (folder / "docker").write_text(f'#!/bin/sh\nexec {mock} "$@"\n')
    (folder / "docker").chmod(0o755)
    monkeypatch.setenv("PATH", str(folder), prepend=os.pathsep)
    monkeypatch.setenv("MOCK_RECORD", str(folder / "call.json"))
    monkeypatch.setenv("MOCK_SOLVER", str(installed / "bin/jalsolve"))
    return lambda: json.loads((folder / "call.json").read_text())


def mounted(call):
    assert all(mount["source"] == mount["target"] for mount in call["mount"])
    return sorted(Path(mount["source"]) for mount in call["mount"])


def test_an_unknown_form_is_refused():
    assert "usage" in run(RELEASE, "zip", status=2)


def test_the_archive_needs_no_java_and_ignores_java_home(installed):
    assert "Evaluator: ASL" in solve_sample(installed, "evaluator=asl", JAVA_HOME="/nowhere", PATH="/nowhere")


def test_the_archive_has_the_licences(installed):
    assert "Apache License" in (installed / "licenses/Apache-2.0.txt").read_text()
    assert "Lucent" in (installed / "THIRD-PARTY-NOTICES.md").read_text()
    assert list((installed / "runtime/legal/java.base").iterdir())
    assert "The OpenBLAS Project" in (installed / "licenses/OpenBLAS.txt").read_text()
    assert "University of Minnesota" in (installed / "licenses/METIS.txt").read_text()


def test_the_archive_uses_its_own_openblas_and_metis_even_under_a_limit(installed, tmp_path):
    """The dynamic linker lists what it loads."""
    command = ["sh", "-c", 'ulimit -v 2000000; exec "$@"', "sh", installed / "bin/jalsolve", write_cube(tmp_path)]
    assert ", OpenBLAS" in run(*command, LD_DEBUG="libs", LD_DEBUG_OUTPUT=str(tmp_path / "linker"))
    log = "".join(file.read_text() for file in tmp_path.glob("linker.*"))
    loaded = set(re.findall(r"calling init: (.*/lib[^/\n]*(?:blas|metis|fortran).*)", log))
    assert loaded == {str(installed / f"native/libjalsolve-{name}.so") for name in ["openblas", "metis"]}


def test_the_archive_runs_from_a_read_only_folder(release, tmp_path):
    home = unpack(release, "*-linux-*.tar.gz", tmp_path / "fixed")
    # Permissions do not bind root until it gives up its capabilities.
    bound = ["setpriv", "--bounding-set=-dac_override"] if os.geteuid() == 0 else []
    run("chmod", "-R", "a-w", home)
    try:
        command = ["bin/jalsolve", "nl-samples/hs71.nl", "evaluator=asl"]
        assert HS71_OPTIMUM in run(*bound, *command, cwd=home, JALSOLVE_CACHE=str(home / "cache"))
    finally:
        run("chmod", "-R", "u+w", home)


def test_the_launcher_follows_links_and_becomes_java(installed, tmp_path):
    (tmp_path / "linked bin").symlink_to(installed / "bin")
    (tmp_path / "first").symlink_to("linked bin/jalsolve")
    (tmp_path / "second").symlink_to(tmp_path / "first")
    flags = {"JALSOLVE_JAVA_OPTS": "-Xlog:gc:file=java.%p"}
    with subprocess.Popen(["./second", "-v"], cwd=tmp_path, env=os.environ | flags) as process:
        assert process.wait() == 0
    assert (tmp_path / f"java.{process.pid}").exists()


def test_a_copied_launcher_says_what_is_wrong(installed, tmp_path):
    assert "instead of copying" in run(shutil.copy(installed / "bin/jalsolve", tmp_path), "-v", status=1)


@pytest.mark.parametrize("heap", ["-Xmx1g", "-Xmx40g"])
def test_the_runtime_has_archived_the_jdk_classes_of_a_solve(installed, tmp_path, heap):
    assert "java.lang.Object" in archived_classes(installed, tmp_path / "log", heap)
    assert (tmp_path / "log").read_text().count("source: jrt:") < 25


def test_the_cache_is_filled_renewed_and_harmless_when_damaged(release, tmp_path):
    home = unpack(release, "*-linux-*.tar.gz", tmp_path / "solver")
    cache = tmp_path / "the cache"

    def starts_fast():
        return "org.jalsolve.front.cli.Main" in archived_classes(home, tmp_path / "log", JALSOLVE_CACHE=str(cache))

    assert not starts_fast()
    await_archive(cache)
    assert starts_fast()

    os.utime(home / "lib/jalsolve.jar", (1e9, 1e9))
    assert not starts_fast()
    await_archive(cache)
    assert starts_fast()

    # The launcher does not notice this change, so it is Java that has to pass over the archive.
    os.utime(home / "lib/jna.jar", (1e9, 1e9))
    assert not starts_fast()

    archive = await_archive(cache)
    archive.chmod(0o600)
    os.truncate(archive, 100_000)
    assert not starts_fast()


def test_the_plain_archive_uses_the_java_of_the_system(plain):
    solve_sample(plain)
    assert not list(plain.rglob("*.so"))
    assert "cannot run /nowhere/bin/java" in run(plain / "bin/jalsolve", "-v", status=1, JAVA_HOME="/nowhere")
    windows = (plain / "bin/jalsolve.cmd").read_bytes()
    assert windows.count(b"\r\n") == windows.count(b"\n") > 0


def test_no_link_of_an_archive_is_dead(installed, plain):
    assert dead_links(installed) == dead_links(plain) == []


def test_the_wheel_serves_pyomo_with_nothing_on_the_path(release, venv):
    (wheel,) = release.glob("*.whl")
    pip(venv, "install", "--no-index", wheel)

    assert "Evaluator: ASL" in run_pip_user(venv, "jalsolve", "pyomo.environ", "evaluator=asl")
    assert executable_without_pyomo(venv) == venv / "bin/jalsolve"
    assert HS71_OPTIMUM in run(venv / "bin/jalsolve", PROJECT / "nl-samples/hs71.nl", PATH="/nowhere")
    assert dead_links(venv / "libexec/jalsolve") == []

    pip(venv, "uninstall", "--yes", "jalsolve")
    assert not list(venv.rglob("*jalsolve*"))


def test_the_wheel_works_in_a_target_folder_that_has_a_bin_already(release, venv, tmp_path):
    (wheel,) = release.glob("*.whl")
    target = tmp_path / "target"
    (target / "bin").mkdir(parents=True)
    pip(venv, "install", "--no-index", "--target", target, wheel)
    executable = executable_without_pyomo(venv, PYTHONPATH=str(target))
    assert executable.is_relative_to(target)
    assert HS71_OPTIMUM in run(executable, PROJECT / "nl-samples/hs71.nl")


@pytest.mark.usefixtures("launcher")
def test_pip_builds_the_sdist_with_only_a_jdk(sdist, venv, tmp_path):
    # The jars of the checkout's build are taken over if the sdist has the same sources, which saves Maven's time.
    build = (PROJECT / "target/dist").resolve()
    shutil.copytree(build, sdist / "target/builds" / build.name)
    shutil.copy(PROJECT / "target/builds/current", sdist / "target/builds")
    tools = tools_without(tmp_path, "mvn", "gcc", "objcopy", "objdump", "dpkg-query")

    said = pip(venv, "install", "--verbose", "--no-index", sdist, PATH=tools, CC="gcc")
    shutil.rmtree(sdist)

    left_out = re.findall(r"left out ([^,:]+)", said)
    assert left_out == ["the ASL bridge", "the resident process", "OpenBLAS", "METIS", "a Java runtime of its own"]
    assert "Evaluator: " in run_pip_user(venv, "pyomo.environ", "jalsolve")
    assert dead_links(venv / "libexec/jalsolve") == []


@pytest.mark.parametrize(
    ("hook", "missing", "advice"),
    [("wheel", "java", "Install a JDK"), ("wheel", "mvn", "needs Maven"), ("editable", "mvn", "no editable install")],
)
def test_the_build_for_pip_says_why_it_fails(sdist, tmp_path, hook, missing, advice):
    said = call_backend(sdist, hook, tmp_path, status=1, PATH=tools_without(tmp_path, missing), JAVA_HOME="")
    (reason,) = said.removeprefix("jalsolve: building\n").splitlines()
    assert advice in reason


def test_the_archive_has_a_resident_process(installed, tmp_path):
    variables = {"JALSOLVE_RESIDENT": "auto", "XDG_RUNTIME_DIR": str(tmp_path)}
    for _ in range(2):
        solve_sample(installed, "max_cpu_time=100", **variables)
    status = run(installed / "bin/jalsolve", "resident", "status", **variables)
    run(installed / "bin/jalsolve", "resident", "stop", **variables)
    assert "has served 1 call," in status


def test_the_tag_of_the_wheel_covers_every_glibc_version_in_it(release):
    (wheel,) = release.glob("*.whl")
    with zipfile.ZipFile(wheel) as files:
        contents = b"".join(files.read(name) for name in files.namelist())
        assert {"libjalsolve-openblas.so", "libjalsolve-metis.so"} <= {Path(name).name for name in files.namelist()}
    newest = max(map(int, re.findall(rb"\0GLIBC_2\.(\d+)", contents)))
    (promised,) = re.findall(r"manylinux_2_(\d+)_", wheel.name)
    assert int(promised) >= newest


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
