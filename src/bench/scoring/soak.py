"""Sends mixed calls to the resident process, several at a time, and kills clients and the process at random.

Every call that is not killed must give the output, exit status and .sol file of a cold run. One model calls an
imported function, which at times crashes once. If that was in a resident process, the call must still give that answer.
"""

import argparse
import contextlib
import os
import re
import signal
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from random import Random

from . import solvers
from .judge import compiles

SAMPLES = Path(__file__).parents[3] / "nl-samples"
FUNCTIONS = Path(__file__).with_name("soak_functions.c")

# Minimises x - 12 root(x) for x between 1 and 100.
IMPORTING_MODEL = (
    "g3 1 1 0; 1 0 1 0 0; 0 1; 0 0; 0 1 0; 0 1 0 1; 0 0 0 0 0; 0 1; 0 0; 0 0 0 0 0;"
    "F0 1 -1 root;O0 0;o2;n-12;f0 1;v0;b;0 1 100;k0;G0 1;0 1;"
).replace(";", "\n")

# The words after the stub, the variable jalsolve_options, and the working folder's option file.
VARIANTS = [
    (["-AMPL"], "", ""),
    (["-AMPL"], "max_iter=3", ""),
    (["wantsol=3", "method=nested", "lagrangian=cosh"], "", "print_level 3\n"),
    (["-AMPL", "no_such_option=1"], "", ""),
    (["-AMPL", "evaluator=asl"], "", ""),
    (["-AMPL", "threads=1"], "", "tol 1e-4\n"),
]

# A resident process gives its memory back within this time after its warm-up.
SETTLING_SECONDS = 5


@dataclass(frozen=True)
class Answer:
    status: int
    out: str
    err: str
    solution: bytes | None


@dataclass(frozen=True)
class Soak:
    program: str
    environment: dict[str, str]

    def call(
        self, model: Path, variant: int, kill_after: float | None = None, mode: str = "auto", crashes: bool = False
    ) -> Answer:
        words, options, option_file = VARIANTS[variant]
        with tempfile.TemporaryDirectory() as scratch:
            folder = Path(scratch)
            (folder / model.name).symlink_to(model.resolve())
            if option_file:
                (folder / "jalsolve.opt").write_text(option_file)
            if crashes:
                (folder / "crash").touch()
            with subprocess.Popen(
                [self.program, model.name, *words],
                cwd=folder,
                env=self.environment | {"jalsolve_options": options, "JALSOLVE_RESIDENT": mode},
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                text=True,
            ) as client:
                if kill_after is not None:
                    time.sleep(kill_after)
                    client.kill()
                out, err = client.communicate()
            solution = (folder / model.name).with_suffix(".sol")
            timeless = re.sub(r"(?m)^Time .*$", "Time", re.sub(r"(?m)^A background process stays .*\n", "", out))
            return Answer(client.returncode, timeless, err, solution.read_bytes() if solution.exists() else None)

    def ask(self, word: str) -> str:
        command = [self.program, "resident", word]
        return subprocess.run(command, env=self.environment, capture_output=True, text=True).stdout

    def residents(self) -> list[int]:
        return [int(number) for number in re.findall(r"resident process (\d+)", self.ask("status"))]

    def processes(self) -> list[int]:
        """All that this run has started and that are still alive, found by the folder in their environment."""
        mark = f"XDG_RUNTIME_DIR={self.environment['XDG_RUNTIME_DIR']}".encode()
        found = []
        for file in Path("/proc").glob("[0-9]*/environ"):
            with contextlib.suppress(OSError):
                found += [int(file.parent.name)] if mark in file.read_bytes() else []
        return found

    def settled_megabytes(self) -> int:
        """The memory of the largest resident process."""
        while "warming up" in self.ask("status"):
            time.sleep(1)
        time.sleep(SETTLING_SECONDS)
        statuses = "".join(Path(f"/proc/{number}/status").read_text() for number in self.residents())
        return max(map(int, re.findall(r"VmRSS:\s+(\d+)", statuses)), default=0) // 1024


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("launcher")
    parser.add_argument("models", nargs="*", type=Path, help=".nl files (default: the samples)")
    parser.add_argument("--calls", type=int, default=2000)
    parser.add_argument("--jobs", type=int, default=8)
    parser.add_argument("--seed", type=int, default=0)


def compile_functions(library: Path) -> None:
    if not compiles(FUNCTIONS, library, "-shared", "-fPIC", "-lm"):
        sys.exit("cannot build the imported function (on Debian: apt-get install gcc libamplsolver-dev)")


def run(arguments: argparse.Namespace) -> None:
    models = arguments.models or sorted(SAMPLES.glob("*.nl"))
    with tempfile.TemporaryDirectory() as private, ThreadPoolExecutor(arguments.jobs) as pool:
        library, importing = Path(private, "functions.so"), Path(private, "importing.nl")
        compile_functions(library)
        importing.write_text(IMPORTING_MODEL)
        variables = {"XDG_RUNTIME_DIR": private, "AMPLFUNC": str(library)}
        soak = Soak(solvers.prepare(arguments.launcher).program, os.environ | variables)
        kinds = [(model, variant) for model in [*models, importing] for variant in range(len(VARIANTS))]
        cold = dict(zip(kinds, pool.map(lambda kind: soak.call(kind[0], kind[1], mode="no"), kinds), strict=True))

        def outcome(number: int) -> str:
            random = Random(f"{arguments.seed} {number}")
            kind = (importing, random.randrange(len(VARIANTS))) if random.random() < 0.25 else random.choice(kinds)
            # The second half spares the processes, so that their memory can be followed.
            is_rough = number < arguments.calls / 2
            crashes = is_rough and kind[0] == importing and cold[kind].status == 0 and random.random() < 0.1
            if is_rough and random.random() < 0.02:
                for process in soak.residents():
                    with contextlib.suppress(ProcessLookupError):
                        os.kill(process, signal.SIGKILL)
            kill_after = random.uniform(0, 0.1) if random.random() < 0.1 else None
            answer = soak.call(*kind, kill_after=kill_after, crashes=crashes)
            if answer.status == -signal.SIGKILL:
                return "killed" if answer.solution in (None, cold[kind].solution) else f"wrong file: {kind}"
            if crashes and answer.status == -signal.SIGABRT and answer.solution is None:
                return "crashed cold"
            if answer == cold[kind]:
                return "as cold after a crash" if crashes else "as cold"
            return f"differs: {kind}\n{answer}\n{cold[kind]}"

        outcomes: list[str] = []
        for eighths in 5, 6, 7, 8:
            outcomes += pool.map(outcome, range(len(outcomes), arguments.calls * eighths // 8))
            print(f"after {len(outcomes)} calls: {soak.settled_megabytes()} MB at most.\n{soak.ask('status')}", end="")
        soak.ask("stop")
        left = soak.processes()
    right = ["as cold", "as cold after a crash", "crashed cold", "killed"]
    wrong = [text for text in outcomes if text not in right]
    print(*wrong[:3], sep="\n")
    print(*(f"{outcomes.count(text)} {text}" for text in right), f"{len(wrong)} wrong; left: {left}", sep=", ")
    sys.exit(1 if wrong or left else 0)
