"""Prints the speed table of docs/benchmarks.md: jalsolve's time over a peer's, resident and cold, on each set.

Every run is a whole process, one at a time. The whole table takes up to an hour, so run nothing else meanwhile.
"""

import argparse
import contextlib
import csv
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from . import sets, solvers
from .judge import Judge
from .runs import COLUMNS, Run, Runner
from .score import positive
from .solvers import Solver
from .summary import shifted_means

SAMPLE = Path(__file__).parents[3] / "nl-samples" / "hs71.nl"
MODES = ("resident", "cold")


@dataclass(frozen=True)
class Row:
    name: str
    limit: float
    set_name: str | None = None  # None for a folder of generated models
    size: str | None = None
    own_options: bool = False


ROWS = (
    Row("small", 10, "problems", "small"),
    Row("process", 10, "process"),
    Row("nearby", 10, "nearby", own_options=True),
    Row("convex", 20, "convex"),
    Row("large", 20, "problems", "large"),
    Row("fields", 20, "fields"),
    Row("families", 30),
    Row("grids", 60),
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("peer", help=f"{solvers.SYNTAX}, such as ipopt")
    add("builds", nargs="+", metavar="jalsolve", help="one or more launchers, written in the same way")
    add("--sets", type=Path, default=os.environ.get("NLBENCH_SETS") or None, help="the folder of sets ($NLBENCH_SETS)")
    add("--families", type=Path, help="the folder that the command families wrote")
    add("--grids", type=Path, help="the folder that the command opf wrote")
    add("--rows", nargs="+", choices=[row.name for row in ROWS], help="by default, all whose models are given")
    add("--modes", nargs="+", choices=MODES, default=MODES)
    add("--every", type=positive, default=1, help="take every Nth model, for a quick look")
    add("--pause", type=float, default=20, help="seconds between a resident process's start and its row (default 20)")
    add("--csv", type=Path, help="write a row for each run here")


def source_of(row: Row, options: argparse.Namespace) -> Path | None:
    given: Path | None = options.sets if row.set_name else getattr(options, row.name)
    return given


def models_of(row: Row, options: argparse.Namespace) -> list[sets.Model]:
    source = source_of(row, options)
    if source is None:
        sys.exit(f"the row {row.name} needs --{'sets' if row.set_name else row.name}")
    reference = source / "reference.csv"
    folder = sets.folder_of(source, row.set_name) if row.set_name else source
    models = sets.models_in(folder, reference if reference.exists() else None)
    models = [model for model in models if row.size in (None, model.size)]
    if not models:
        sys.exit(f"the row {row.name} has no models in {folder}")
    return models[:: options.every]


@contextlib.contextmanager
def resident_processes(residents: Sequence[Solver], pause: float) -> Iterator[None]:
    """Starts a new process for each, as a modeller's second solve does, so that no row warms it for another."""
    try:
        with tempfile.TemporaryDirectory() as scratch:
            stub = Path(shutil.copy(SAMPLE, scratch))
            for solver in [*residents, *residents]:
                solver.solve(stub, 60)
        time.sleep(pause if residents else 0)
        yield
    finally:
        for solver in residents:
            command = [solver.program, "resident", "stop"]
            subprocess.run(command, env={**os.environ, **solver.environment}, capture_output=True)


def cell(runs: Sequence[Run], peer: Sequence[Run], with_memory: bool) -> str:
    """Over the models that both solve. A resident process is no child, so its memory is not seen."""
    both = [(a, b) for a, b in zip(runs, peer, strict=True) if a.solved and b.solved]
    solved = f"{sum(run.solved for run in runs)} solved"
    if not both:
        return solved
    seconds, _, ratio = shifted_means([(a.seconds, b.seconds) for a, b in both])
    megabytes, peers, _ = shifted_means([(a.megabytes, b.megabytes) for a, b in both])
    memory = f", {megabytes:.0f} MB against {peers:.0f}" if with_memory else ""
    return f"**{ratio:.2f}** ({seconds:.3g} s, {solved}{memory})"


def run(options: argparse.Namespace) -> None:
    rows = [row for row in ROWS if (row.name in options.rows if options.rows else source_of(row, options))]
    if not rows:
        sys.exit("no models: give --sets, --families or --grids")
    models = {row: models_of(row, options) for row in rows}
    peer = solvers.prepare(options.peer)
    builds = [solvers.prepare(text) for text in options.builds]
    if len({solver.label for solver in (peer, *builds)}) <= len(builds):
        sys.exit("two solvers share a label: write LABEL:COMMAND")
    with tempfile.TemporaryDirectory() as sockets, open(options.csv or os.devnull, "w", buffering=1) as file:
        settings = {
            "resident": {"JALSOLVE_RESIDENT": "auto", "XDG_RUNTIME_DIR": sockets},
            "cold": {"JALSOLVE_RESIDENT": "no"},
        }
        residents, colds = (
            [replace(build, label=f"{build.label} {mode}", environment=settings[mode]) for build in builds]
            if mode in options.modes
            else []
            for mode in MODES
        )
        print(f"set,{COLUMNS}", file=file)
        print(f"| Set | Models | Limit | {peer.label} solves |", *(f"{own.label} |" for own in residents + colds))
        print("|---" * (4 + len(residents + colds)) + "|")
        for row in rows:
            runner = Runner(Judge(), row.limit, row.own_options, None)
            # The peer comes between the two, since a resident process goes on compiling after its call.
            runs: dict[str, list[Run]] = {solver.label: [] for solver in (*residents, peer, *colds)}
            with resident_processes(residents, options.pause):
                for model in models[row]:
                    for solver in (*residents, peer, *colds):
                        runs[solver.label].append(runner.run(solver, model))
                        csv.writer(file, lineterminator="\n").writerow([row.name, *runs[solver.label][-1].row()])
            cells = [cell(runs[own.label], runs[peer.label], own in colds) for own in residents + colds]
            solved = sum(result.solved for result in runs[peer.label])
            print(f"| {row.name} | {len(models[row])} | {row.limit} s | {solved} | {' | '.join(cells)} |", flush=True)
