"""The wheel for any system under Wine, with the Python and the Java of Windows."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pyomo.version
import pytest
from callers import wait_until
from releases import HS71_OPTIMUM, PROJECT, RELEASE, unpack
from test_limits import write_cube

MINGW = "x86_64-w64-mingw32-gcc"
DOWNLOADS = PROJECT / "target/windows"
JAVA_HOME = DOWNLOADS / "conda/Library/lib/jvm"
PYTHON = r"C:\my env\Scripts\python.exe"
JALSOLVE = r"C:\my env\Scripts\jalsolve.exe"
MAVEN = "3.9.9"


def windows_path(path):
    return "Z:" + str(path).replace("/", "\\")


class Wine:
    """Programs start in a folder of drive D whose name has a space and a letter outside ASCII."""

    def __init__(self, folder):
        self.drive_c, self.drive_d = folder / "prefix/drive_c", folder / "d"
        self.work = self.drive_d / "my mödels"
        self.work.mkdir(parents=True)
        self.environment = {name: value for name, value in os.environ.items() if not name.startswith("PIP_")} | {
            "WINEPREFIX": str(folder / "prefix"),
            "WINEDLLOVERRIDES": "mscoree,mshtml=",
            "WINEDEBUG": "-all",
            "LC_ALL": "C.UTF-8",
            "JAVA_HOME": windows_path(JAVA_HOME),
        }

    def start(self, *command, output=subprocess.PIPE, **variables):
        streams = {"stdin": subprocess.DEVNULL, "stdout": output, "stderr": subprocess.STDOUT}
        settings = {"cwd": self.work, "env": self.environment | variables, "encoding": "utf-8", "errors": "replace"}
        return subprocess.Popen(["wine", *command], **streams, **settings)

    def run(self, *command, status=0, **variables):
        """Returns stdout and stderr together."""
        process = self.start(*command, **variables)
        said, _ = process.communicate(timeout=300)
        assert process.returncode == status, said
        return said

    def act_as_user(self, *arguments, **variables):
        return self.run(PYTHON, windows_path(Path(__file__).with_name("windows_user.py")), *arguments, **variables)


def download():
    if not JAVA_HOME.exists():
        packages = ["python=3.11", "openjdk=17", "libopenblas"]
        create = ["micromamba", "create", "--yes", "--quiet", "--platform", "win-64", "--channel", "conda-forge"]
        subprocess.run([*create, "--prefix", DOWNLOADS / "conda", *packages], check=True)
        # The pure Python packages land in lib, which hides Lib from Wine.
        shutil.rmtree(DOWNLOADS / "conda/lib", ignore_errors=True)
    platform = ["--platform", "win_amd64", "--python-version", "3.11", "--only-binary", ":all:"]
    pip = [sys.executable, "-m", "pip", "download", "--quiet", "--dest", DOWNLOADS / "wheels", *platform]
    subprocess.run([*pip, f"pyomo=={pyomo.version.version}"], check=True)


@pytest.fixture(scope="module")
def release(tmp_path_factory):
    for program in ["wine", MINGW, "micromamba"]:
        if not shutil.which(program):
            pytest.skip(f"needs {program}")
    folder = tmp_path_factory.mktemp("release")
    subprocess.run([RELEASE, "-o", folder, "any-wheel", "plain"], check=True)
    return folder


@pytest.fixture(scope="module")
def wine(release, tmp_path_factory):
    download()
    wine = Wine(tmp_path_factory.mktemp("wine"))
    python = windows_path(DOWNLOADS / "conda/python.exe")
    # Wine's services and desktop hold the output of the program that starts them, so these two have no pipe.
    stay = "import ctypes, time; ctypes.windll.user32.GetDesktopWindow(); open('ready', 'w'); time.sleep(1e4)"
    wine.start("wineboot", "--init", output=subprocess.DEVNULL).wait()
    (wine.drive_c.parent / "dosdevices/d:").symlink_to(wine.drive_d)
    desktop = wine.start(python, "-c", stay, output=subprocess.DEVNULL)
    try:
        wait_until((wine.work / "ready").exists, seconds=60)
        wine.run(python, "-m", "venv", r"C:\my env")
        wheels = [*release.glob("*.whl"), *DOWNLOADS.glob("wheels/*.whl")]
        wine.run(PYTHON, "-m", "pip", "install", "--no-index", "--no-compile", *map(windows_path, wheels))
        for file in PROJECT.glob("nl-samples/hs71.*"):
            shutil.copy(file, wine.work)
        yield wine
    finally:
        subprocess.run(["wineserver", "--kill"], env=wine.environment, check=False)
        desktop.wait()


def is_java_solving(stub):
    commands = subprocess.run(["ps", "-A", "-ww", "-o", "args="], capture_output=True, check=True).stdout
    return any(b"java.exe" in line and stub.name.encode() in line for line in commands.splitlines())


def test_pyomo_solves_the_model_of_the_readme_with_duals(wine):
    wine.act_as_user("solve", "jalsolve", TEMP=r"D:\my mödels", TMP=r"D:\my mödels")


def test_pyomo_finds_the_program_on_the_path_as_ampl_does(wine):
    program = "import pyomo.environ as pyo; print(pyo.SolverFactory('jalsolve').executable())"
    assert wine.run(PYTHON, "-c", program, WINEPATH=r"C:\my env\Scripts").strip() == JALSOLVE


@pytest.mark.parametrize("variables", [{}, {"JAVA_TOOL_OPTIONS": "-XX:+UseG1GC"}], ids=["plain", "G1"])
def test_pyomo_finds_the_stand_in_for_ipopt(wine, variables):
    # In the second case the copies are there already.
    assert r"D:\as ipopt\ipopt_sens.exe" in wine.run(JALSOLVE, "--link-ipopt", r"D:\as ipopt")
    said = wine.act_as_user("solve", "ipopt", WINEPATH=r"D:\as ipopt", **variables)
    assert "EXIT: Optimal Solution Found." in said
    assert wine.run(r"D:\as ipopt\IPOPT.EXE", "--version", **variables).startswith("ipopt 3.14.0 ")


def test_the_copies_are_renewed_after_pip_has_installed_again(wine, release):
    wine.run(JALSOLVE, "--link-ipopt", r"D:\older")
    wine.run(
        PYTHON, "-m", "pip", "install", "--no-index", "--force-reinstall", *map(windows_path, release.glob("*.whl"))
    )
    program = (wine.drive_c / "my env/Scripts/jalsolve.exe").read_bytes()
    # The program holds the time of its installation.
    assert (wine.drive_d / "older/ipopt.exe").read_bytes() != program
    wine.run(JALSOLVE, "--link-ipopt", r"D:\older")
    assert (wine.drive_d / "older/ipopt.exe").read_bytes() == program


def test_a_path_outside_the_code_page_gets_a_plain_error(wine):
    assert "code page lacks" in wine.run(JALSOLVE, r"D:\Дима\hs71.nl", status=1)


def test_a_real_ipopt_is_not_replaced(wine):
    (wine.work / "ipopt.exe").write_text("the real one")
    assert "ipopt.exe exists" in wine.run(JALSOLVE, "--link-ipopt", ".", status=1)
    assert (wine.work / "ipopt.exe").read_text() == "the real one"
    (wine.work / "ipopt.exe").unlink()


@pytest.mark.parametrize("evaluator", ["java", "asl"])
def test_paths_may_have_spaces_and_drive_letters(wine, evaluator):
    (wine.drive_c / "my env/few steps.opt").write_text("max_iter 1\r\n")
    options = r'option_file_name="C:\my env\few steps.opt"'
    words = [r"D:\my mödels\hs71", "-AMPL", r'report="D:\new report.json"', f"evaluator={evaluator}"]
    for _ in range(2):
        wine.run(JALSOLVE, *words, jalsolve_options=options)
    assert "objno 0 400" in (wine.work / "hs71.sol").read_text()
    assert json.loads((wine.drive_d / "new report.json").read_text())["result"]["code"] == 400


@pytest.mark.parametrize("option", ["report", "option_file_name", "output_file"])
def test_a_name_that_windows_forbids_is_refused(wine, option):
    assert "a|b.json is not a valid path" in wine.run(JALSOLVE, "hs71", f"{option}=a|b.json", status=1)


@pytest.mark.parametrize("evaluator", ["java", "asl"])
def test_imported_functions_work_and_their_errors_are_reported(wine, evaluator):
    headers = os.environ.get("ASL_SOURCE", PROJECT / "target/asl")
    shutil.copy(Path(headers, "stdio1.h0"), wine.work / "stdio1.h")
    flags = ["-shared", "-I", headers, "-I", wine.work, "-o", wine.work / "cube.dll"]
    subprocess.run([MINGW, PROJECT / "src/test/c/talking.c", *flags], check=True)
    said = wine.act_as_user("import", r"D:\my mödels\cube.dll", evaluator)
    assert {"load: Stderr", "call: PrintF", "call: Stderr"} <= set(said.splitlines())


@pytest.mark.parametrize("ended", ["program", "caller"])
def test_java_ends_with_the_program_and_with_its_caller(wine, long_model, ended):
    user = wine.start(
        PYTHON, windows_path(Path(__file__).with_name("windows_user.py")), "end", ended, windows_path(long_model)
    )
    assert "solving\n" in iter(user.stdout.readline, "")
    assert is_java_solving(long_model)
    (wine.work / f"end the {ended}").touch()
    wait_until(lambda: not is_java_solving(long_model), seconds=60)
    assert not long_model.with_suffix(".sol").exists()
    user.communicate(timeout=60)


def test_no_solve_is_made_for_a_caller_that_ended_at_once(wine):
    shutil.copy(wine.work / "hs71.nl", wine.work / "orphan.nl")
    command = [JALSOLVE, "orphan", "-AMPL", "starts=10000000", "max_wall_time=5"]
    # The solver inherits the pipe, so this waits for it too.
    wine.run(PYTHON, "-c", f"import os, subprocess; subprocess.Popen({command}, stdout=1); os._exit(0)")
    assert not (wine.work / "orphan.sol").exists()


def test_without_java_it_says_how_to_get_one(wine):
    assert "winget install" in wine.run(JALSOLVE, "-v", status=1, JAVA_HOME=r"C:\nowhere")


def test_the_openblas_of_conda_is_used(wine):
    write_cube(wine.work)
    conda = windows_path(DOWNLOADS / "conda")
    said = wine.run(JALSOLVE, "cube.nl", "-AMPL", CONDA_PREFIX=conda)
    assert re.search(r"OpenBLAS [\d.]+ \(.*openblas\.dll\)", said)
    assert float(re.search(r"optimal solution; objective (\S+)", said)[1]) == pytest.approx(7)


def test_the_script_of_the_plain_archive_solves(wine, release):
    unpack(release, "*-plain.tar.gz", wine.drive_d / "plain solver")
    script = ["cmd", "/c", "call", r"D:\plain solver\bin\jalsolve.cmd"]
    for collector, variables in [("Serial", {}), ("G1", {"JAVA_TOOL_OPTIONS": '-XX:+UseG1GC -Dname="a b"'})]:
        said = wine.run(*script, "hs71.nl", JALSOLVE_JAVA_OPTS="-Xlog:gc", **variables)
        assert HS71_OPTIMUM in said
        assert f"Using {collector}" in said
        assert wine.run(*script, "-v", **variables).startswith("jalsolve ")
    assert "needs the jalsolve.exe" in wine.run(*script, "--link-ipopt", "links", status=1)


def test_pip_builds_a_clone(wine):
    """Maven works offline, with what the build for Linux has downloaded."""
    fetch = [f"-Dartifact=org.apache.maven:apache-maven:{MAVEN}:zip:bin", f"-DoutputDirectory={wine.drive_d}"]
    unpack_goal = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:unpack"
    subprocess.run(["mvn", "--batch-mode", "--quiet", unpack_goal, *fetch], cwd=wine.drive_d, check=True)
    shutil.copytree(PROJECT, wine.drive_d / "a clone", ignore=shutil.ignore_patterns("target", ".git"))
    # Wine's cmd cannot run Maven's own script.
    maven = rf"D:\apache-maven-{MAVEN}"
    (wine.drive_d / "mvn.cmd").write_text(
        rf'@"%JAVA_HOME%\bin\java" -cp "{maven}\boot\*" -Dclassworlds.conf={maven}\bin\m2.conf -Dmaven.home={maven}'
        " -Dmaven.multiModuleProjectDirectory=. org.codehaus.plexus.classworlds.launcher.Launcher"
        f' --offline "-Dmaven.repo.local={windows_path(Path.home())}/.m2/repository" %*\r\n'
    )

    wine.run(PYTHON, "-m", "pip", "install", "--no-index", "--target", r"D:\built", r"D:\a clone", WINEPATH="D:\\")

    said = wine.act_as_user("solve", "jalsolve", PYTHONPATH=r"D:\built")
    assert r"D:\built\bin\jalsolve.exe" in said
