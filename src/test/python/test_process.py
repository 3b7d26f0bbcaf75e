"""The solver as a process: AMPL's call, signals, and a machine that runs out of something."""

import os
import signal
import subprocess

import pyomo.environ as pyo
import pytest

HS71_VALUES = [1, 4.7429996, 3.8211500, 1.3794083]


@pytest.fixture
def run(launcher):
    def ran(*words, status=0, cwd=None, prefix=(), **variables):
        command = [*prefix, launcher, *words]
        done = subprocess.run(command, cwd=cwd, env=os.environ | variables, capture_output=True, text=True)
        assert done.returncode == status, done.stdout + done.stderr
        assert "\tat " not in done.stderr
        return done.stdout + done.stderr

    return ran


@pytest.fixture(scope="module")
def ampl_side(compile_c):
    program = compile_c("ampl_side", "-lamplsolver", "-lm", "-ldl")
    return lambda *words: subprocess.run([program, *words], check=True, capture_output=True, text=True).stdout


def code(stub):
    return int(stub.with_suffix(".sol").read_text().split("objno ")[1].split()[1])


def test_ampls_call_is_answered_in_a_form_that_the_asl_reads(run, ampl_side, sample, tmp_path):
    stub = tmp_path / "at1234"
    ampl_side("binary", sample("hs71"), stub)
    assert stub.with_suffix(".nl").read_bytes().startswith(b"b9 0 1 0 5000 20141128 0 4 0 240")
    run(stub, "-AMPL", jalsolve_options="outlev=0 maxit 2")
    assert ampl_side("read", stub).startswith("400\n")
    run(stub, "-AMPL", jalsolve_options="tol=1e-9\nlinear_solver=ma27")
    result, duals, values, message = ampl_side("read", stub).splitlines()[:4]
    assert result == "0"
    assert [float(value) for value in values.split()] == pytest.approx(HS71_VALUES, abs=1e-6)
    assert sorted(float(dual) for dual in duals.split()) == pytest.approx([-0.1614686, 0.5522937], abs=1e-6)
    assert "optimal solution; objective 17.01401" in message


def test_the_asl_reads_a_message_line_that_fills_its_buffer(run, ampl_side, sample):
    stub = sample("hs71")

    def longest_line(name):
        stub.with_suffix(".row").write_text(f"{name}\n{name}\ncost\n")
        # The long line must not be the last, and objno=0 adds one.
        run(stub, "-AMPL", "max_iter=0", "objno=0")
        return max(map(len, stub.with_suffix(".sol").read_bytes().splitlines()))

    rest = longest_line("n" * 100) - 100
    assert longest_line("n" * (511 - rest)) >= 511
    assert ampl_side("read", stub).startswith("400\n")


def test_check_reads_the_asls_binary_solution(run, ampl_side, sample, tmp_path):
    stub = tmp_path / "binary"
    ampl_side("binary", sample("hs71"), stub)
    run(stub, "-AMPL")
    ampl_side("rewrite", stub)
    assert stub.with_suffix(".sol").read_bytes()[4:10] == b"binary"
    assert "Confirmed" in run("check", stub)


def test_the_working_folders_option_file_is_read_first(run, sample, tmp_path):
    stub = sample("hs71")
    (tmp_path / "ipopt.opt").write_text("max_iter 1\n")
    assert "ipopt.opt" in run(stub, "-AMPL", cwd=tmp_path)
    assert code(stub) == 400
    for option in ("max_iter=99", 'option_file_name=""'):
        run(stub, "-AMPL", option, cwd=tmp_path)
        assert code(stub) == 0


def test_the_locale_changes_nothing(run, sample):
    stub = sample("hs71")
    run(stub, "-AMPL")
    expected = stub.with_suffix(".sol").read_text()
    run(stub, "-AMPL", "PRINT_LEVEL=5", LC_ALL="tr_TR.UTF-8", JALSOLVE_JAVA_OPTS="-Duser.language=tr -Duser.country=TR")
    assert stub.with_suffix(".sol").read_text() == expected


def test_imported_functions_come_from_the_flag_or_the_environment(run, compile_c, tmp_path):
    library = compile_c("functions", "-shared", "-fPIC")
    model = pyo.ConcreteModel()
    model.x = pyo.Var(bounds=(0, None), initialize=1)
    model.cube = pyo.ExternalFunction(library=library, function="cube")
    model.cost = pyo.Objective(expr=model.cube(model.x) - 12 * model.x)
    file = str(tmp_path / "cubic.nl")
    model.write(file)
    assert "objective -16" in run("-i", library, "-s", file)
    assert "Confirmed" in run("check", file, AMPLFUNC=library)
    assert "cube(1 argument)" in run(f"-i{library}", "-u")
    assert "cube" in run("-i-", file, status=1, AMPLFUNC=library)
    for evaluator in "java", "asl":
        assert "objective -16" in run(file, f"evaluator={evaluator}", ampl_funclibs=library)
    assert 'Cannot find library "/nowhere.so"' in run("-i", "/nowhere.so", file, status=1)


@pytest.mark.parametrize("signals", [[signal.SIGINT], [signal.SIGINT, signal.SIGINT], [signal.SIGTERM]])
def test_a_signal_gives_the_best_point(launcher, long_model, signals):
    # A job that a shell starts in the background inherits an ignored SIGINT.
    with subprocess.Popen(
        [launcher, long_model, "-AMPL", "max_iter=1e6"],
        stdout=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as solver:
        next(line for line in solver.stdout if line.split()[:2] == ["p", "3"])
        for number in signals:
            solver.send_signal(number)
        solver.communicate()
    assert solver.returncode == 0
    assert code(long_model) == 402
    assert "interrupted; objective" in long_model.with_suffix(".sol").read_text()


@pytest.mark.parametrize("limit", ["max_wall_time=0.5", "max_cpu_time=0.5"])
def test_a_time_limit_ends_the_solve(run, long_model, limit):
    run(long_model, "-AMPL", "max_iter=1e6", limit)
    assert code(long_model) == 401


def test_too_little_memory_says_how_to_get_more(run, long_model):
    long_model.with_suffix(".sol").write_text("stale")
    assert "JALSOLVE_JAVA_OPTS=-Xmx" in run(long_model, "-AMPL", status=1, JALSOLVE_JAVA_OPTS="-Xmx8m")
    assert not long_model.with_suffix(".sol").exists()


def test_a_full_disk_is_reported(run, sample):
    said = run("-o", "/dev/full", sample("hs71"), status=1)
    assert "cannot write /dev/full: No space left on device" in said


def test_a_write_that_fails_half_way_leaves_no_file(run, long_model):
    small_files = ["sh", "-c", 'ulimit -f 16 && exec "$@"', "sh"]
    assert "cannot write" in run(long_model, "-AMPL", "max_iter=0", status=1, prefix=small_files)
    assert [file.name for file in long_model.parent.iterdir()] == ["valleys.nl"]


def test_a_read_only_folder_is_reported_before_the_solve(run, sample, tmp_path):
    stub = sample("hs71")
    tmp_path.chmod(0o555)
    # Permissions do not bind root until it gives up its capabilities.
    bound = ["setpriv", "--bounding-set=-dac_override"] if os.geteuid() == 0 else []
    said = run(stub, "-AMPL", status=1, prefix=bound)
    assert "hs71.sol: permission denied" in said
    assert "iter" not in said
