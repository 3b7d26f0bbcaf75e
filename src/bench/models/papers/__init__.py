"""Writes the test problems of the papers behind the Lagrangians. Needs Pyomo.

Where a paper starts from random points, the file holds one fixed draw from the paper's distribution. Pyomo reorders
variables and rows, so compare with a paper by objective.
"""

import argparse
from pathlib import Path

from . import hyperbolic, kort_bertsekas, rounded_l1, sharp


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("dir", type=Path)


def run(options: argparse.Namespace) -> None:
    options.dir.mkdir(parents=True, exist_ok=True)
    for paper in sharp, hyperbolic, kort_bertsekas, rounded_l1:
        for name, problem in paper.problems():
            problem.write(options.dir / f"{name}.nl")
