"""Measures a .sol file with solcheck.c, which shares no code with any solver."""

import hashlib
import json
import os
import re
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from .cache import cached

SOURCE = Path(__file__).with_name("solcheck.c")


@dataclass(frozen=True)
class Point:
    """The measures of a returned point. The head of solcheck.c defines them."""

    sense: int
    objective: float
    violation: float
    kkt: float
    discrete: bool

    def excess(self, best: float) -> float:
        """How much worse than `best` the objective is, relative to it. Negative if it is better."""
        return self.sense * (self.objective - best) / max(1, abs(best))


@dataclass(frozen=True)
class Answer:
    """A readable .sol file. It has no point if it holds no values, or the model is undefined at them."""

    code: int
    point: Point | None


def compiles(source: Path, output: Path, *flags: str) -> bool:
    """Compiles a C file with the ASL's headers, and tells whether that worked."""
    compiler = os.environ.get("CC") or "gcc"
    headers = os.environ.get("ASL_INCLUDE") or "/usr/include/ampl-netlib-solvers"
    command = [compiler, "-O2", "-I", headers, "-o", str(output), str(source), *flags]
    return shutil.which(compiler) is not None and subprocess.run(command).returncode == 0


def compile_solcheck(program: Path) -> None:
    if not compiles(SOURCE, program, "-Wl,--no-as-needed", "-lamplsolver", "-lm", "-ldl"):
        sys.exit("cannot build the judge (on Debian: apt-get install gcc libamplsolver-dev)")


class Judge:
    def __init__(self) -> None:
        self.program = cached(f"solcheck-{hashlib.sha256(SOURCE.read_bytes()).hexdigest()[:8]}", compile_solcheck)

    def answer(self, model: Path) -> Answer | None:
        """What the .sol file beside a model says, or None if there is no readable one."""
        output = subprocess.run([self.program, model.name], cwd=model.parent, capture_output=True).stdout
        lines = re.findall(rb"^\{.*\}$", output, re.M)  # the library may print messages of its own
        found = json.loads(lines[-1]) if lines else {}
        if "code" not in found:
            return None
        if "objective" not in found:
            return Answer(found["code"], None)
        point = Point(found["sense"], found["objective"], found["violation"], found["kkt"], bool(found["discrete"]))
        return Answer(found["code"], point)
