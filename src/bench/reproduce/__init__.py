"""Runs the tables of the five papers behind the Lagrangians, and prints our figures beside the printed ones.

A reason is printed only for the kind of difference that it explains. Any other is marked as not explained.
"""

import argparse
import tempfile
from pathlib import Path

from scoring import solvers
from scoring.judge import Judge
from scoring.score import positive

from . import birgin, burachik, goncalves, mallma_ramirez, netlib, romero
from .printing import table_lines, tally
from .runs import PLAIN, Runner
from .study import Study

PAPERS = {
    "birgin": birgin,
    "goncalves": goncalves,
    "mallma-ramirez": mallma_ramirez,
    "romero": romero,
    "burachik": burachik,
}


def seconds(text: str) -> float:
    if not 0 < float(text) <= 1e6:
        raise ValueError(text)
    return float(text)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("solver", help="jalsolve's launcher")
    add("--only", choices=PAPERS, action="append", metavar="PAPER", help=f"one of {', '.join(PAPERS)}; may be repeated")
    add("--netlib", type=Path, metavar="SET", help="a folder or a .tar.xz archive of .nl files; its LPs are taken")
    add("--limit", type=seconds, default=2, help=f"seconds a run on an LP (default 2; the paper {birgin.LIMIT})")
    add("--full", action="store_true", help="every instance, with the papers' numbers of random starts; very slow")
    add("--jobs", type=positive, default=1, help="runs at once")
    add("--logs", type=Path, help="keep each run's output in this folder")


def run(options: argparse.Namespace) -> None:
    programs = netlib.linear_programs(options.netlib) if options.netlib else []
    runner = Runner(solvers.prepare(options.solver), Judge(), options.jobs, options.logs)
    print(f"Every run has {PLAIN}.")
    print("A figure is shown as printed | ours. [1] points to the reason for a difference, and [?] is not explained.")
    tallies = []
    with tempfile.TemporaryDirectory() as folder:
        study = Study(runner, Path(folder), options.full, programs, options.limit)
        for name, paper in PAPERS.items():
            if not options.only or name in options.only:
                print(f"\n{paper.TITLE}\n{'=' * len(paper.TITLE)}", flush=True)
                tables = []
                for table in paper.tables(study):
                    print("", *table_lines(table), sep="\n", flush=True)
                    tables.append(table)
                tallies.append(f"{name}: {tally(tables)}")
    print("", *tallies, sep="\n")
