"""Runs AMPL solvers over .nl files, and judges each .sol file with the AMPL Solver Library alone."""

import argparse
import csv
import os
import sys
from concurrent.futures import ThreadPoolExecutor
from fnmatch import fnmatch
from pathlib import Path

from . import sets, solvers
from .judge import Judge
from .runs import COLUMNS, Run, Runner
from .summary import summary


def positive(text: str) -> int:
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("solvers", nargs="+", metavar="solver", help=f"{solvers.SYNTAX}; the first is compared with the others")
    add("--sets", type=Path, default=os.environ.get("NLBENCH_SETS") or None, help="the folder of sets ($NLBENCH_SETS)")
    add("--set", default="problems", help="a folder SET or an archive SET.tar.xz in there (default problems)")
    add("--dir", type=Path, help="a folder of .nl files, in place of a set")
    add("--own-options", action="store_true", help="pass each model the options in its index.csv")
    add("--size", choices=("small", "large"), help=f"by variables + rows against {sets.LARGE}")
    add("--only", help="comma-separated names or patterns, such as 'hs*,dtoc2'")
    add("--every", type=positive, default=1, help="take every Nth model")
    add("--limit", type=float, default=30, help="wall seconds a run (default 30)")
    add("--jobs", type=positive, default=1, help="runs at once; keep 1 for timing")
    add("--reference", type=Path, help="best known objectives, for a set without index.csv (SETS/reference.csv)")
    add("--csv", type=Path, help="write a row for each run here")
    add("--logs", type=Path, help="keep each run's output in this folder")


def chosen_models(options: argparse.Namespace) -> list[sets.Model]:
    if not options.dir and not options.sets:
        sys.exit("no models: give --dir, or the folder of sets as --sets or NLBENCH_SETS")
    reference = options.reference
    if not reference and options.sets and (options.sets / "reference.csv").exists():
        reference = options.sets / "reference.csv"
    models = sets.models_in(options.dir or sets.folder_of(options.sets, options.set), reference)
    if options.size:
        models = [model for model in models if model.size == options.size]
    if options.only:
        models = [model for model in models if any(fnmatch(model.name, word) for word in options.only.split(","))]
    if not models:
        sys.exit("no problem matches")
    return models[:: options.every]


def run(options: argparse.Namespace) -> None:
    models = chosen_models(options)
    contestants = [solvers.prepare(text) for text in options.solvers]
    results: dict[str, list[Run]] = {solver.label: [] for solver in contestants}
    if len(results) < len(contestants):
        sys.exit("two solvers share a label: write LABEL:COMMAND")
    runner = Runner(Judge(), options.limit, options.own_options, options.logs)
    # The solvers take turns model by model, so that a slow spell of the machine hits all alike.
    turns = [(solver, model) for model in models for solver in contestants]
    with open(options.csv or os.devnull, "w", buffering=1) as file, ThreadPoolExecutor(options.jobs) as pool:
        print(COLUMNS, file=file)
        table = csv.writer(file, lineterminator="\n")
        for done, result in enumerate(pool.map(lambda turn: runner.run(*turn), turns), 1):
            results[result.label].append(result)
            table.writerow(result.row())
            if sys.stderr.isatty():
                end = "\n" if done == len(turns) else ""
                print(f"\r{done}/{len(turns)} {result.model.name:<24}", end=end, file=sys.stderr)
    print(*summary(results), sep="\n")
