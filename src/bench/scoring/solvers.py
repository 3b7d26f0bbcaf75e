"""Runs a solver as AMPL does, under a time limit."""

import contextlib
import os
import re
import shlex
import shutil
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

SYNTAX = "'[LABEL:]COMMAND [name=value ...]'"


@dataclass(frozen=True)
class Process:
    """A run that has ended. `status` is negative for a signal, and `log` holds both output streams."""

    status: int
    seconds: float
    megabytes: float
    in_time: bool
    log: Path


@dataclass(frozen=True)
class Solver:
    label: str
    program: str
    options: Sequence[str]
    environment: Mapping[str, str] = field(default_factory=dict, hash=False)  # beside the caller's own

    def solve(self, stub: Path, limit: float, model_options: Sequence[str] = ()) -> Process:
        """Runs in the stub's folder. After `limit` seconds, the solver and its children are killed."""
        command = [self.program, stub.name, "-AMPL", *model_options, *self.options]
        log = stub.parent / "log"
        start = time.perf_counter()
        with log.open("wb") as file:
            child = subprocess.Popen(
                command,
                cwd=stub.parent,
                env={**os.environ, **self.environment},
                stdin=subprocess.DEVNULL,
                stdout=file,
                stderr=file,
                start_new_session=True,
            )
        timer = threading.Timer(limit, kill_group, [child.pid])
        timer.start()
        _, status, usage = os.wait4(child.pid, 0)  # unlike Popen.wait, this gives the peak memory
        timer.cancel()
        seconds = time.perf_counter() - start
        child.returncode = os.waitstatus_to_exitcode(status)
        return Process(child.returncode, min(seconds, limit), usage.ru_maxrss / 1024, seconds < limit, log)


def kill_group(leader: int) -> None:
    with contextlib.suppress(ProcessLookupError):  # it may have just ended
        os.killpg(leader, signal.SIGKILL)


def prepare(text: str) -> Solver:
    """The solver that `text` names. It is started once, so that a launcher's first build is not timed."""
    labelled = re.fullmatch(r"([\w.-]+):(.+)", text)
    try:
        name, *options = shlex.split(labelled[2] if labelled else text)
    except ValueError:
        sys.exit(f"a solver is written {SYNTAX}, not {text!r}")
    program = shutil.which(name)
    if program is None:
        sys.exit(f"no such solver: {name}")
    subprocess.run([program, "-v"], stdin=subprocess.DEVNULL, capture_output=True)
    return Solver(labelled[1] if labelled else Path(name).name, os.path.abspath(program), options)
