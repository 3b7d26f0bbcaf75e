"""Makes a release, and uses each of its forms as someone would who has only that file."""

import importlib.metadata
import os
import platform
import re
import shutil
import subprocess
import sys
import tarfile
import zipfile
from pathlib import Path

import packaging.tags
import pyomo.environ as pyo
import pytest
from callers import wait_until
from releases import (
    HS71_OPTIMUM,
    PROJECT,
    RELEASE,
    assert_pyomo_solves,
    run,
    solve_sample,
    tools_with,
    tools_without,
    unpack,
)
from test_limits import write_cube
from test_links import dead_links


def archived_classes(home, log, flags="", **variables):
    """The classes that a solve takes from a class-data archive."""
    said = solve_sample(home, JALSOLVE_JAVA_OPTS=f"-Xlog:class+load:file={log} {flags}", **variables)
    assert said.startswith("jalsolve ")
    return re.findall(r"(\S+) source: shared objects file", log.read_text())


def await_archive(cache):
    wait_until(lambda: any(cache.rglob("*.jsa")), seconds=120)
    return next(cache.rglob("*.jsa"))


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


def await_dump(cache):
    """The file "dumping" goes last."""
    archive = await_archive(cache)
    wait_until(lambda: not (archive.parent / "dumping").exists())
    return archive


def test_a_cache_that_rounds_dates_is_used(plain, tmp_path):
    home, cache = plain.rename(tmp_path / "solver"), tmp_path / "cache"
    os.utime(home / "lib/jalsolve.jar", ns=(0, 1_700_000_001_234_567_891))
    run(home / "bin/jalsolve", "-v", JALSOLVE_CACHE=str(cache), JAVA_TOOL_OPTIONS="-XX:+UseG1GC")
    for file in await_dump(cache).parent.iterdir():
        os.utime(file, (0, file.stat().st_mtime // 2 * 2))

    assert "org.jalsolve.front.cli.Main" in archived_classes(home, tmp_path / "log", JALSOLVE_CACHE=str(cache))


@pytest.mark.parametrize(
    ("end", "dumps"), [("kill -KILL $$", 2), ("kill -KILL $PPID", 2), ("exit 1", 1)], ids=["java", "shell", "failure"]
)
def test_a_dump_is_repeated_if_it_was_killed_but_not_if_it_failed(plain, tmp_path, end, dumps):
    record, cache = tmp_path / "dumps", tmp_path / "cache"
    path = tools_with(tmp_path, nice=f"echo $PPID >>'{record}'; {end}")
    for _ in range(2):
        solve_sample(plain, JALSOLVE_CACHE=str(cache), PATH=path)
        wait_until(lambda: record.exists() and not Path("/proc", record.read_text().split()[-1]).exists())
    assert len(record.read_text().split()) == dumps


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


def test_the_wheel_describes_itself_by_the_readme(release):
    (wheel,) = release.glob("*.whl")
    (distribution,) = importlib.metadata.distributions(path=[str(wheel)])
    assert distribution.metadata["Description-Content-Type"] == "text/markdown"
    assert distribution.metadata.json["description"] == (PROJECT / "README.md").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("version", "machine", "tag"),
    [("14.5", "arm64", "macosx_14_0_arm64"), ("10.15.7", "x86_64", "macosx_10_15_x86_64")],
)
def test_the_tag_for_macos_is_one_that_pip_accepts(monkeypatch, version, machine, tag):
    monkeypatch.syspath_prepend(PROJECT / "src/release")
    monkeypatch.setattr(platform, "mac_ver", lambda: (version, ("", "", ""), machine))
    monkeypatch.setattr(platform, "machine", lambda: machine)
    assert importlib.import_module("make_wheel").macos_tag() == tag
    assert tag in packaging.tags.mac_platforms(tuple(map(int, version.split(".")[:2])), machine)


@pytest.mark.usefixtures("launcher")
def test_an_archive_can_be_made_with_the_tar_of_macos(tmp_path):
    if not shutil.which("bsdtar"):
        pytest.skip("needs the package libarchive-tools")
    (archive,) = run(RELEASE, "-o", tmp_path, "plain", PATH=tools_with(tmp_path, tar='exec bsdtar "$@"')).splitlines()
    with tarfile.open(archive) as files:
        assert {(file.uid, file.gid) for file in files} == {(0, 0)}


@pytest.fixture(scope="module")
def any_wheel(launcher, tmp_path_factory):
    """Without the bridge for Windows, which `./test platforms` covers."""
    folder = tmp_path_factory.mktemp("any")
    command = [RELEASE, "-o", folder, "--partial", "any-wheel"]
    subprocess.run(command, env=os.environ | {"WINDOWS_CC": "/nowhere"}, check=True)
    (wheel,) = folder.glob("*-py3-none-any.whl")
    return wheel


def test_the_wheel_for_any_system_solves_and_stands_in_for_ipopt(any_wheel, venv, tmp_path):
    pip(venv, "install", "--no-index", any_wheel)
    command = executable_without_pyomo(venv)
    assert command == venv / "bin/jalsolve"
    assert_pyomo_solves(pyo.SolverFactory("jalsolve", executable=str(command)))
    run(command, "--link-ipopt", tmp_path / "links")
    # Neither a clone's packages nor flags that Java would refuse get in the way.
    variables = {"PYTHONPATH": str(PROJECT / "src/python"), "JDK_JAVA_OPTIONS": "@absent"}
    assert run(tmp_path / "links/ipopt", "-v", **variables).startswith("ipopt 3.14.0 ")


def test_the_wheel_for_any_system_passes_over_an_old_java_or_says_how_to_get_one(any_wheel, venv, tmp_path):
    pip(venv, "install", "--no-index", any_wheel)
    (tmp_path / "old").mkdir()
    tools_with(tmp_path / "old", java="""echo 'java full version "1.8.0_401-b10"' >&2""")
    (tmp_path / "old/mocks").rename(tmp_path / "old/bin")
    old = {"JAVA_HOME": str(tmp_path / "old")}

    assert run(venv / "bin/jalsolve", "-v", **old).startswith("jalsolve ")
    said = run(venv / "bin/jalsolve", "-v", status=1, PATH="/nowhere", **old)
    assert "old/bin/java is Java 8" in said
    assert "apt-get install" in said


def test_the_wheel_works_in_a_target_folder_that_has_a_bin_already(release, venv, tmp_path):
    (wheel,) = release.glob("*.whl")
    target = tmp_path / "target"
    (target / "bin").mkdir(parents=True)
    pip(venv, "install", "--no-index", "--target", target, wheel)
    executable = executable_without_pyomo(venv, PYTHONPATH=str(target))
    assert executable.is_relative_to(target)
    assert HS71_OPTIMUM in run(executable, PROJECT / "nl-samples/hs71.nl")


def lend_jars(sdist):
    """The jars of the checkout's build are taken over if the sdist has the same sources, which saves Maven's time."""
    build = (PROJECT / "target/dist").resolve()
    shutil.copytree(build, sdist / "target/builds" / build.name)
    shutil.copy(PROJECT / "target/builds/current", sdist / "target/builds")


@pytest.mark.usefixtures("release")
def test_a_repeated_build_for_pip_takes_up_a_new_compiler_and_another_jdk(sdist, tmp_path):
    def build(**variables):
        command = [sdist / "src/release/release.sh", "-o", tmp_path / "out", "--partial", "wheel"]
        # Without objcopy no runtime is bundled, and the wheel names its JDK.
        variables |= {"PATH": tools, "ASL_INCLUDE": "/nowhere"}
        done = subprocess.run(command, env=os.environ | variables, capture_output=True, text=True, check=True)
        with zipfile.ZipFile(done.stdout.strip()) as wheel:
            return {Path(name).name: wheel.read(name) for name in wheel.namelist()}

    lend_jars(sdist)
    tools = tools_without(tmp_path, "objcopy", "dpkg-query")
    jdk = Path((PROJECT / "target/builds/current").read_text().splitlines()[1])
    # Java finds its home from the real paths of its launcher and its library.
    other = tmp_path / "other jdk"
    shutil.copytree(jdk, other, ignore=shutil.ignore_patterns("jmods", "docs", "man"), ignore_dangling_symlinks=True)

    assert "jalsolve-client" not in build(CC="/nowhere")
    assert "jalsolve-client" in build()
    assert build(JAVA_HOME=str(other))["jdk.path"].decode() == f"{other}\n"


@pytest.mark.usefixtures("launcher")
def test_pip_builds_the_sdist_with_only_a_jdk(sdist, venv, tmp_path):
    lend_jars(sdist)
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
