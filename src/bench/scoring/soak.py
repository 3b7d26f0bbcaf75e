"""Sends mixed calls to the resident process, several at a time, and kills clients and the process at random.

Every call that is not killed must give the output, exit status and .sol file of a cold run.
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

SAMPLES = Path(__file__).parents[3] / "nl-samples"

# The words after the stub, the variable jalsolve_options, and the working folder's option file.
VARIANTS = [
    (["-AMPL"], "", ""),
    (["-AMPL"], "max_iter=3", ""),
    (["wantsol=3", "method=nested", "lagrangian=cosh"], "", "print_level 3\n"),
    (["-AMPL", "no_such_option=1"], "", ""),
    (["-AMPL", "evaluator=asl"], "", ""),
    (["-AMPL", "threads=1"], "", "tol 1e-4\n"),
]

# The resident process gives its memory back within this time.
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

    def call(self, model: Path, variant: int, kill_after: float | None = None, mode: str = "auto") -> Answer:
        words, options, option_file = VARIANTS[variant]
        with tempfile.TemporaryDirectory() as scratch:
            folder = Path(scratch)
            (folder / model.name).symlink_to(model.resolve())
            if option_file:
                (folder / "jalsolve.opt").write_text(option_file)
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
            timeless = re.sub(r"(?m)^Time .*$", "Time", out)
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
        time.sleep(SETTLING_SECONDS)
        statuses = "".join(Path(f"/proc/{number}/status").read_text() for number in self.residents())
        return sum(map(int, re.findall(r"VmRSS:\s+(\d+)", statuses))) // 1024


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("launcher")
    parser.add_argument("models", nargs="*", type=Path, help=".nl files (default: the samples)")
    parser.add_argument("--calls", type=int, default=2000)
    parser.add_argument("--jobs", type=int, default=8)
    parser.add_argument("--seed", type=int, default=0)


def run(arguments: argparse.Namespace) -> None:
    models = arguments.models or sorted(SAMPLES.glob("*.nl"))
    with tempfile.TemporaryDirectory() as private, ThreadPoolExecutor(arguments.jobs) as pool:
        soak = Soak(solvers.prepare(arguments.launcher).program, os.environ | {"XDG_RUNTIME_DIR": private})
        kinds = [(model, variant) for model in models for variant in range(len(VARIANTS))]
        cold = dict(zip(kinds, pool.map(lambda kind: soak.call(kind[0], kind[1], mode="no"), kinds), strict=True))

        def outcome(number: int) -> str:
            random = Random(f"{arguments.seed} {number}")
            kind = random.choice(kinds)
            # The second half spares the process, so that its memory can be followed.
            if number < arguments.calls / 2 and random.random() < 0.02:
                for process in soak.residents():
                    with contextlib.suppress(ProcessLookupError):
                        os.kill(process, signal.SIGKILL)
            answer = soak.call(*kind, kill_after=random.uniform(0, 0.1) if random.random() < 0.1 else None)
            if answer.status == -signal.SIGKILL:
                return "killed" if answer.solution in (None, cold[kind].solution) else f"wrong file: {kind}"
            return "same" if answer == cold[kind] else f"differs: {kind}\n{answer}\n{cold[kind]}"

        outcomes: list[str] = []
        for eighths in 5, 6, 7, 8:
            outcomes += pool.map(outcome, range(len(outcomes), arguments.calls * eighths // 8))
            print(f"after {len(outcomes)} calls: {soak.settled_megabytes()} MB. {soak.ask('status')}", end="")
        soak.ask("stop")
        left = soak.processes()
    wrong = [text for text in outcomes if text not in ("same", "killed")]
    print(*wrong[:3], sep="\n")
    print(f"{outcomes.count('same')} as cold, {outcomes.count('killed')} killed, {len(wrong)} wrong; left: {left}")
    sys.exit(1 if wrong or left else 0)
