"""The resident process: a call through it must be a cold one in all but speed."""

import contextlib
import os
import re
import resource
import signal
import stat
import time
from pathlib import Path

import pytest
from callers import Caller, is_alive, timeless, wait_until


def code(stub):
    return int(stub.with_suffix(".sol").read_text().split("objno ")[1].split()[1])


@pytest.fixture(scope="module")
def shared_caller(launcher, tmp_path_factory):
    caller = Caller(launcher, tmp_path_factory.mktemp("run"))
    yield caller
    caller.run("resident", "stop")


@pytest.fixture
def caller(shared_caller, sample):
    """One whose resident process is running."""
    shared_caller.warm(sample("hs71"))
    return shared_caller


def test_the_second_solve_starts_it_and_stop_ends_it(new_caller, sample):
    caller, stub = new_caller(), sample("hs71")
    caller.run("-v")
    caller.run(stub, "-AMPL", env={"JALSOLVE_RESIDENT": "no"})
    caller.run(stub, "-AMPL")
    assert caller.run("resident", "status") == (0, "No resident process is running.\n", "")
    # This would wait for ever if the new process held a pipe.
    caller.run(stub, "-AMPL")
    [(process, served, running)] = caller.status()
    assert (served, running) == (1, 0)
    assert stat.S_IMODE(caller.folder.stat().st_mode) == 0o700
    assert os.getsid(process) != os.getsid(0)
    assert caller.run("resident", "stop")[1] == f"The resident process {process} has stopped.\n"
    wait_until(lambda: not is_alive(process))


@pytest.mark.parametrize(
    ("variables", "seconds_ago", "stays"),
    [
        ({}, 1700, "30 minutes"),
        ({}, 1900, None),
        ({"CI": "false", "JOB_ID": "7"}, 70, "30 minutes"),
        ({"CI": "true"}, 70, None),
        ({"SLURM_JOB_ID": "7"}, 5, "2 minutes"),
        ({"JOB_ID": "7", "SGE_ROOT": "/opt/sge"}, 70, None),
        ({"CI": "true", "JALSOLVE_JAVA_OPTS": "-Djalsolve.idle=90"}, 5, "90 seconds"),
    ],
)
def test_a_recent_solve_starts_it_and_a_batch_job_shortens_its_life(new_caller, sample, variables, seconds_ago, stays):
    caller, stub = new_caller(**variables), sample("hs71")
    caller.run(stub, "-AMPL")
    [note] = caller.folder.glob("*.solved")
    os.utime(note, (time.time() - seconds_ago,) * 2)
    said = re.findall(r"process stays for (.*) after", caller.run(stub, "-AMPL")[1])
    assert said == ([stays] if stays else [])
    assert len(caller.status()) == len(said)
    assert ("warming up" in caller.run("resident", "status")[1]) == (stays == "30 minutes")


@pytest.mark.parametrize(("option", "lines"), [("outlev=0", 0), ("max_iter=99", 1), ("evaluator=asl", 1)])
def test_only_the_call_that_starts_it_says_so(new_caller, sample, option, lines):
    caller, stub = new_caller(), sample("hs71")
    outputs, solutions = [], set()
    for _ in range(3):
        outputs.append(caller.run(stub, "-AMPL", option)[1].splitlines())
        solutions.add(stub.with_suffix(".sol").read_bytes())
    assert caller.served() == 2
    assert [line for line in outputs[1] if "JALSOLVE_RESIDENT=no" not in line] == outputs[0] == outputs[2]
    assert len(outputs[1]) == len(outputs[0]) + lines
    assert len(solutions) == 1


def priorities(process):
    """The nice value of each thread, by its name."""
    found = {}
    for file in Path(f"/proc/{process}/task").glob("*/stat"):
        with contextlib.suppress(OSError):
            name, _, fields = file.read_text().partition("(")[2].rpartition(")")
            found[name] = int(fields.split()[16])
    return found


def megabytes(process):
    return int(re.findall(r"VmRSS:\s+(\d+)", Path(f"/proc/{process}/status").read_text())[0]) / 1024


def test_it_warms_up_between_calls_and_then_is_small(new_caller, sample, long_model):
    caller = new_caller()
    process = caller.warm(sample("hs71"))
    wait_until(lambda: priorities(process).get("jalsolve-warm") == 19)
    client, _ = start_long_solve(caller, long_model, "max_iter=1e6")
    with client:
        wait_until(lambda: "jalsolve-warm" not in priorities(process))
        assert set(priorities(process).values()) == {os.nice(0)}
        assert "warming up" in caller.run("resident", "status")[1]
        client.send_signal(signal.SIGINT)
        client.communicate()
    wait_until(lambda: "warming up" not in caller.run("resident", "status")[1])
    wait_until(lambda: megabytes(process) < 100)
    assert caller.status() == [(process, 2, 0)]
    assert {file.suffix for file in caller.folder.iterdir()} == {".socket", ".lock", ".solved", ".used"}


def test_it_exits_when_idle(new_caller, sample):
    caller = new_caller(JALSOLVE_JAVA_OPTS="-Djalsolve.idle=2")
    process = caller.warm(sample("hs71"))
    wait_until(lambda: not is_alive(process))
    assert list(caller.folder.glob("*.socket*")) == []


@pytest.mark.parametrize(
    ("words", "variables"),
    [
        (["hs71", "-AMPL"], {"jalsolve_options": "max_iter=3", "solver_msg": "0"}),
        (["-s", "-e", "../wörk/hs71.nl", "option_file_name=own.opt", "report=out.json"], {}),
        (["hs71.nl", "wantsol=15", "multistart=4"], {}),
        (["hs71", "-AMPL", "no_such_option=1"], {}),
        (["-o", "nowhere/x.sol", "hs71"], {}),
        (["missing", "-AMPL"], {}),
        (["-v"], {}),
    ],
)
def test_a_call_equals_a_cold_one(caller, tmp_path, words, variables):
    folder = tmp_path / "wörk"
    folder.mkdir()
    for file in tmp_path.glob("hs71.[nrc]*"):
        file.rename(folder / file.name)
    (folder / "ipopt.opt").write_text("tol 1e-3\n")
    (folder / "own.opt").write_text("lagrangian cosh\n")

    def outcome(mode):
        printed = caller.run(*words, cwd=folder, env=variables | {"JALSOLVE_RESIDENT": mode})
        written = sorted([*folder.glob("*.sol"), *folder.glob("*.json")])
        files = [(file.name, file.stat().st_mode, file.suffix == ".sol" and file.read_bytes()) for file in written]
        for file in written:
            file.unlink()
        return printed, files

    before = caller.served()
    assert outcome("auto") == outcome("no")
    assert caller.served() == before + 1


def test_what_belongs_to_the_callers_process_runs_cold(caller, sample, tmp_path):
    stub = sample("hs71")
    (tmp_path / "piped.nl").symlink_to("/dev/stdin")
    before = caller.served()
    assert "objno 0 0" in caller.run("-o", "/dev/stdout", stub)[1]
    assert "17.01401" in caller.run(tmp_path / "piped", stdin=stub.with_suffix(".nl").read_text())[1]
    with open(tmp_path / "options", "w+") as options:
        print("max_iter 1", file=options, flush=True)
        caller.run(stub, "-AMPL", f"option_file_name=/dev/fd/{options.fileno()}", pass_fds=[options.fileno()])
    assert code(stub) == 400
    assert caller.run("check", stub) == caller.run("check", stub, env={"JALSOLVE_RESIDENT": "no"})
    assert caller.served() == before


def fewer_files():
    resource.setrlimit(resource.RLIMIT_NOFILE, (500, 500))


def one_processor():
    os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])


def test_other_flags_limits_and_processors_do_not_share_it(caller, sample):
    others = [{"env": {"JALSOLVE_JAVA_OPTS": "-Xmx300m"}}, {"preexec_fn": fewer_files}, {"umask": 0o073}]
    if len(os.sched_getaffinity(0)) > 1:
        others.append({"preexec_fn": one_processor})
    before = caller.served()
    for settings in others:
        assert caller.run(sample("hs71"), "-AMPL", **settings)[0] == 0
    assert caller.served() == before


def test_a_process_that_is_not_in_use_gives_way_and_old_files_go(new_caller, sample):
    caller, stub, room = new_caller(CI="true"), sample("hs71"), min(max(os.cpu_count(), 4), 16)

    def start(number):
        for _ in range(2):
            caller.run(stub, "-AMPL", env={"JALSOLVE_JAVA_OPTS": f"-Dnumber={number}"})
        return {process for process, _, _ in caller.status()}

    first = start(0)
    [stamp] = caller.folder.glob("*.used")
    in_use = [start(number) for number in range(1, room + 1)][-1]
    assert len(in_use) == room + 1
    forgotten = caller.folder / f"{'0' * 16}.used"
    forgotten.touch()
    for file in stamp, forgotten:
        os.utime(file, (time.time() - 2000,) * 2)
    assert in_use - start(room + 1) == first
    assert not forgotten.exists()


def test_old_locks_go_unless_a_process_holds_them(new_caller, sample):
    caller, stub = new_caller(CI="true"), sample("hs71")
    caller.warm(stub)
    [held] = caller.folder.glob("*.lock")
    forgotten = [caller.folder / f"{'0' * 16}.lock", caller.folder / f"{'1' * 16}.solved"]
    for file in held, *forgotten:
        file.touch()
        os.utime(file, (time.time() - 2000,) * 2)
    for _ in range(2):
        caller.run(stub, "-AMPL", env={"JALSOLVE_JAVA_OPTS": "-Dnumber=2"})
    assert len(caller.status()) == 2
    assert held.exists()
    assert [file for file in forgotten if file.exists()] == []


def test_a_folder_that_others_can_enter_is_not_used(new_caller, sample):
    caller = new_caller()
    caller.environment["TMPDIR"] = str(caller.folder.parent)
    caller.folder.mkdir()
    caller.folder.chmod(0o755)
    for _ in range(2):
        assert caller.run(sample("hs71"), "-AMPL")[0] == 0
    assert list(caller.folder.iterdir()) == []


@pytest.mark.parametrize("flag", ["-v", "--version"])
def test_the_version_does_not_wait_for_a_stalled_process(caller, flag):
    process = caller.status()[0][0]
    os.kill(process, signal.SIGSTOP)
    with caller.start(flag) as client:
        try:
            # A solve waits five seconds for the greeting.
            assert client.communicate(timeout=4.5)[0].startswith("jalsolve ")
        finally:
            os.kill(process, signal.SIGCONT)


def java_that_can_deny_native_access():
    for release in Path("/usr/lib/jvm").glob("*/release"):
        if any(int(version) >= 24 for version in re.findall(r'JAVA_VERSION="(\d+)', release.read_text())):
            return str(release.parent)
    return pytest.skip("needs a JDK from 24 on")


def test_it_may_load_native_code_where_java_denies_that_by_default(new_caller, sample):
    caller = new_caller(
        JAVA_HOME=java_that_can_deny_native_access(), JALSOLVE_JAVA_OPTS="--illegal-native-access=deny", CI="true"
    )
    stub = sample("hs71")
    for _ in range(3):
        assert caller.run(stub, "-AMPL", "evaluator=asl")[0] == 0
    assert caller.served() == 2


@pytest.mark.parametrize("mode", ["auto", "no"])
def test_a_deleted_working_folder_is_reported_in_plain_words(caller, sample, tmp_path, mode):
    gone = tmp_path / "gone"
    gone.mkdir()
    status, out, error = caller.run(sample("hs71"), cwd=gone, preexec_fn=gone.rmdir, env={"JALSOLVE_RESIDENT": mode})
    assert (status, out) == (1, "")
    assert "jalsolve: cannot use the working folder: it has been deleted" in error


def test_a_wrong_mode_is_refused(caller, sample):
    status, _, error = caller.run(sample("hs71"), env={"JALSOLVE_RESIDENT": "off"})
    assert (status, error) == (1, 'jalsolve: JALSOLVE_RESIDENT is "off": expected auto or no\n')


def start_long_solve(caller, stub, *options):
    """Returns the client once the solve is iterating, and the lines so far."""
    client = caller.start(stub, "-AMPL", *options, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    lines = [client.stdout.readline()]
    while not lines[-1].startswith("p     2"):
        lines.append(client.stdout.readline())
        assert lines[-1]
    assert caller.status()[0][2] == 1
    return client, lines


def test_an_interrupt_gives_the_best_point_and_spares_other_calls(caller, long_model, sample):
    client, _ = start_long_solve(caller, long_model, "max_iter=1e6")
    with client:
        stub = sample("hs71")
        caller.run(stub, "-AMPL")
        assert code(stub) == 0
        client.send_signal(signal.SIGINT)
        client.communicate()
    assert client.returncode == 0
    assert "interrupted" in long_model.with_suffix(".sol").read_text()


def test_the_limit_on_processor_time_ends_a_solve(caller, long_model):
    before = caller.served()
    caller.run(long_model, "-AMPL", "max_iter=1e6", "max_cpu_time=0.3")
    assert "time limit" in long_model.with_suffix(".sol").read_text()
    assert caller.served() == before + 1


def test_a_killed_client_cancels_its_solve(caller, long_model):
    client, _ = start_long_solve(caller, long_model, "max_iter=1e6")
    with client:
        client.kill()
    wait_until(lambda: caller.status()[0][2] == 0)
    assert not long_model.with_suffix(".sol").exists()


def test_a_call_outlives_the_process(caller, long_model):
    client, lines = start_long_solve(caller, long_model, "max_iter=150")
    with client:
        os.kill(caller.status()[0][0], signal.SIGKILL)
        output = "".join(lines) + client.stdout.read()
    solution = long_model.with_suffix(".sol").read_bytes()
    cold = caller.run(long_model, "-AMPL", "max_iter=150", env={"JALSOLVE_RESIDENT": "no"})
    assert (client.returncode, timeless(output), "") == cold
    assert long_model.with_suffix(".sol").read_bytes() == solution


def test_a_lack_of_memory_retires_it_and_is_reported_as_in_a_cold_run(new_caller, sample, tmp_path):
    caller = new_caller(JALSOLVE_JAVA_OPTS="-Xms16m -Xmx16m")
    process = caller.warm(sample("hs71"))
    with open(tmp_path / "huge.nl", "wb") as file:
        file.truncate(50_000_000)
    status, _, error = caller.run(tmp_path / "huge")
    assert status == 1
    assert "out of memory" in error
    wait_until(lambda: not is_alive(process))
