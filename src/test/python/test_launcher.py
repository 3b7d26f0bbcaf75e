"""The promises of ./jalsolve, tried on copies of the checkout.

A build takes some seconds, so the tests share one built copy, and each leaves it up to date.
"""

import os
import shutil
import signal
import subprocess
from pathlib import Path

import pytest

PROJECT = Path(__file__).parents[3]
SOURCES = ["jalsolve", "pom.xml", ".mvn", "native", "nl-samples", "src/main", "src/build", "src/dist"]
BUILDING = "jalsolve: building"
SHOW_FLAGS = "-XX:+PrintCommandLineFlags"

needs_bridge = pytest.mark.skipif(
    not (PROJECT / "target/dist/native/libjalsolve-asl.so").exists(),
    reason="needs the packages gcc and libamplsolver-dev",
)


def start(launcher, *arguments, cwd=None, **variables):
    return subprocess.Popen(
        [launcher, *arguments],
        cwd=cwd,
        env=os.environ | variables,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        start_new_session=True,
    )


def finish(process, status=0):
    out, err = process.communicate(timeout=600)
    assert process.returncode == status, out + err
    return out, err


def version(launcher, **options):
    """Checks that stdout holds the version and nothing else, and returns stderr."""
    out, err = finish(start(launcher, "-v", **options))
    assert out.startswith("jalsolve ")
    assert out.count("\n") == 1
    return err


def solve(launcher, stub, *options, **variables):
    """Checks that a copy of hs71 is solved, and returns stderr."""
    shutil.copy(PROJECT / "nl-samples/hs71.nl", f"{stub}.nl")
    _, err = finish(start(launcher, stub.name, "-AMPL", *options, cwd=stub.parent, **variables))
    assert "objno 0 0" in Path(f"{stub}.sol").read_text()
    return err


def append(file, text):
    file.write_text(file.read_text() + text)


def current_build(launcher):
    return (launcher.parent / "target/dist").resolve()


@pytest.fixture(scope="module")
def first_calls(tmp_path_factory):
    """A fresh checkout under an awkward path, and the output of two simultaneous first calls."""
    checkout = tmp_path_factory.mktemp("launcher") / "my sölver"
    checkout.mkdir()
    for name in SOURCES:
        copy = shutil.copytree if (PROJECT / name).is_dir() else shutil.copy
        copy(PROJECT / name, checkout / name)
    calls = [start(checkout / "jalsolve", "-v") for _ in range(2)]
    return checkout / "jalsolve", [finish(call) for call in calls]


@pytest.fixture
def launcher(first_calls):
    return first_calls[0]


@pytest.fixture(scope="module")
def plain_launcher(first_calls, tmp_path_factory):
    """A copy of the built checkout. JDK 17 archives no classes from a jar whose URL needs escapes."""
    copy = shutil.copytree(first_calls[0].parent, tmp_path_factory.mktemp("plain") / "copy", symlinks=True)
    version(copy / "jalsolve")
    return copy / "jalsolve"


def test_two_first_calls_share_one_build_and_keep_stdout_clean(first_calls):
    (out, err), (other_out, other_err) = first_calls[1]
    assert out == other_out
    assert out.startswith("jalsolve ")
    assert out.count("\n") == 1
    assert (err + other_err).count(BUILDING) == 1


def test_a_later_call_builds_nothing(launcher):
    assert version(launcher) == ""


def test_works_from_another_folder_through_a_chain_of_symlinks(launcher, tmp_path):
    (tmp_path / "bin").mkdir()
    (tmp_path / "absolute link").symlink_to(launcher)
    (tmp_path / "bin/jalsolve").symlink_to("../absolute link")
    assert solve("jalsolve", tmp_path / "a model", PATH=f"{tmp_path / 'bin'}:{os.environ['PATH']}") == ""


@pytest.mark.parametrize("evaluator", ["java", pytest.param("asl", marks=needs_bridge)])
@pytest.mark.parametrize("locale", ["C", "xx_XX.UTF-8", "xx_XX"])
def test_names_outside_ascii_work_in_any_locale(launcher, tmp_path, locale, evaluator):
    folder = tmp_path / "données"
    folder.mkdir()
    assert solve(launcher, folder / "模型", f"evaluator={evaluator}", LANG=locale, LC_ALL="", LC_CTYPE="") == ""


def test_java_replaces_the_launcher_so_that_signals_reach_it(launcher, tmp_path):
    java = tmp_path / "bin/java"
    java.parent.mkdir()
    java.write_text("#!/bin/sh\necho $$\n")
    java.chmod(0o755)
    process = start(launcher, "-v", JAVA_HOME=str(tmp_path))
    assert finish(process) == (f"{process.pid}\n", "")


def test_the_users_flags_override_the_defaults(launcher):
    out, _ = finish(start(launcher, "-v", JALSOLVE_JAVA_OPTS=f"{SHOW_FLAGS} -XX:MaxRAMPercentage=12"))
    assert "-XX:MaxRAMPercentage=12" in out


@pytest.mark.parametrize("variable", ["JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS", "JALSOLVE_JAVA_OPTS"])
@pytest.mark.parametrize("collector", ["G1", "Parallel", "Serial"])
def test_the_user_may_choose_the_collector_and_the_version_stays_alone(launcher, tmp_path, variable, collector):
    flags = {"JALSOLVE_JAVA_OPTS": "-Xlog:gc:file=gc.log"}
    flags[variable] = f"{flags.get(variable, '')} -XX:+Use{collector}GC"
    assert version(launcher, cwd=tmp_path, **flags) == ""
    solve(launcher, tmp_path / "model", **flags)
    assert f"Using {collector}" in (tmp_path / "gc.log").read_text()


def test_a_new_date_alone_builds_nothing(launcher):
    (launcher.parent / "pom.xml").touch()
    assert version(launcher) == ""


def test_a_changed_source_is_built_beside_the_build_in_use(launcher):
    before = current_build(launcher)
    jar = (before / "lib/jalsolve.jar").read_bytes()
    source = launcher.parent / "src/main/java/org/jalsolve/front/cli/Added.java"
    source.write_text("package org.jalsolve.front.cli;\nclass Added { not Java }\n")
    out, err = finish(start(launcher, "-v"), status=1)
    assert out == ""
    assert "Added.java" in err

    source.write_text("package org.jalsolve.front.cli;\nclass Added {}\n")
    assert BUILDING in version(launcher)
    assert b"Added.class" in (current_build(launcher) / "lib/jalsolve.jar").read_bytes()
    assert (before / "lib/jalsolve.jar").read_bytes() == jar


def test_a_killed_build_blocks_nothing_and_is_cleared_away(launcher):
    append(launcher.parent / "src/dist/jvm.options", "# changed\n")
    process = start(launcher, "-v")
    assert BUILDING in process.stderr.readline()
    os.killpg(process.pid, signal.SIGKILL)
    finish(process, status=-signal.SIGKILL)
    assert BUILDING in version(launcher)
    if not shutil.which("ps"):
        pytest.skip("needs the package procps")
    assert len(list(launcher.parent.glob("target/builds/build.*"))) == 2


@needs_bridge
def test_the_bridge_is_built_once_its_compiler_appears(launcher, tmp_path):
    append(launcher.parent / "src/dist/jvm.options", "# changed\n")
    absent = str(tmp_path / "no compiler")
    assert "libamplsolver-dev" in version(launcher, CC=absent)
    assert solve(launcher, tmp_path / "without", CC=absent) == ""
    assert BUILDING in solve(launcher, tmp_path / "with", "evaluator=asl")


def test_a_copied_checkout_runs_a_build_of_its_own(plain_launcher):
    out, _ = finish(start(plain_launcher, "-v", JALSOLVE_JAVA_OPTS=SHOW_FLAGS))
    assert str(current_build(plain_launcher)) in out


@needs_bridge
def test_a_solve_takes_its_classes_from_the_archive(plain_launcher, tmp_path):
    solve(plain_launcher, tmp_path / "model", "evaluator=asl", JALSOLVE_JAVA_OPTS="-Xlog:class+load:file=classes.log")
    log = (tmp_path / "classes.log").read_text()
    assert "org.jalsolve.model.asl.AslEvaluator source: shared objects file" in log
    assert "com.sun.jna.Native source: shared objects file" in log


def test_a_plain_solve_loads_no_native_code(plain_launcher, tmp_path):
    solve(plain_launcher, tmp_path / "model", JALSOLVE_JAVA_OPTS="-Xlog:class+load:file=classes.log")
    log = (tmp_path / "classes.log").read_text()
    assert "org.jalsolve.model.tape.Tape source: shared objects file" in log
    assert "com.sun.jna" not in log


def test_a_stale_archive_costs_only_speed(plain_launcher, tmp_path):
    jar = current_build(plain_launcher) / "lib/jalsolve.jar"
    dates = jar.stat()
    os.utime(jar, (0, 0))
    try:
        assert version(plain_launcher) == ""
        assert solve(plain_launcher, tmp_path / "model") == ""
    finally:
        os.utime(jar, ns=(dates.st_atime_ns, dates.st_mtime_ns))
