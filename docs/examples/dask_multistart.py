"""Spreads a multistart search over a Dask cluster, and merges the JSON reports.

    python dask_multistart.py MODEL.nl STARTS [name=value ...] [--scheduler ADDRESS]

Start k depends only on the seed and on k, so a batch gives the same result on any worker. Dask can
therefore repeat the batches of a worker that is lost.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from distributed import Client, progress

Report = dict[str, Any]

# As in one process, objectives this close, relative to max(1, |objective|), are one optimum.
SAME = 1e-6


class SolveError(Exception):
    """jalsolve refused the model or the options."""


def solve_batch(starts: range, files: dict[str, bytes], solver: str, options: list[str]) -> Report:
    """Runs on a worker. The model travels with the task, so the machines need no shared folder."""
    with tempfile.TemporaryDirectory() as folder:
        for ending, contents in files.items():
            Path(folder, "model" + ending).write_bytes(contents)
        batch = [f"first_start={starts.start}", f"starts={len(starts)}", "report=report.json", "print_level=0"]
        command = [solver, "model.nl", "threads=1", *options, *batch]
        run = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
        if run.returncode != 0:
            raise SolveError(run.stderr.strip())
        report: Report = json.loads(Path(folder, "report.json").read_text())
        return report


def margin(objective: float) -> float:
    return SAME * max(1, abs(objective))


def rank(report: Report, sign: int) -> tuple[int, float]:
    """Least for the most telling report: unbounded, then solved, then feasible, then the least violated."""
    result = report["result"]
    if result["status"] == "unbounded":
        return 0, 0
    if result["solved"]:
        handicap = margin(result["objective"]) if result["status"] == "acceptable" else 0
        return 1, sign * result["objective"] + handicap
    if result["feasible"] and result["objective"] is not None:
        return 2, sign * result["objective"]
    return 3, float("inf") if result["violation"] is None else result["violation"]


def merge(reports: list[Report]) -> Report:
    """The report of the best batch, with the search of them all."""
    sign = -1 if reports[0]["model"]["goal"] == "maximise" else 1
    found = [optimum for report in reports for optimum in report["search"]["optima"]]
    optima: list[Report] = []
    for optimum in sorted(found, key=lambda optimum: sign * optimum["objective"]):
        if optima and abs(optimum["objective"] - optima[-1]["objective"]) <= margin(optima[-1]["objective"]):
            optima[-1]["hits"] += optimum["hits"]
            optima[-1]["first_start"] = min(optima[-1]["first_start"], optimum["first_start"])
        else:
            optima.append(dict(optimum))
    starts = sum(report["search"]["starts"] for report in reports)
    search = {"starts": starts, "bound": None, "optima": optima, "integers": None}
    return min(reports, key=lambda report: rank(report, sign)) | {"search": search}


def connect(scheduler: str | None) -> Client:
    if scheduler:
        return Client(scheduler)
    return Client(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None)


def main() -> None:
    parser = argparse.ArgumentParser(description="Spreads a jalsolve multistart search over Dask.")
    parser.add_argument("model", type=Path, help="the .nl file")
    parser.add_argument("starts", type=int, help="how many local solves")
    parser.add_argument("options", nargs="*", metavar="name=value", help="options for jalsolve")
    parser.add_argument("--batch", type=int, default=50, help="starts in one task (default 50)")
    parser.add_argument("--scheduler", help="a cluster's address (default: two workers on this machine)")
    parser.add_argument("--solver", default="jalsolve", help="the workers' jalsolve: on the PATH, or an absolute path")
    parser.add_argument("--output", type=Path, default=Path("merged.json"), help="default merged.json")
    arguments = parser.parse_intermixed_args()
    if min(arguments.starts, arguments.batch) < 2:
        parser.error("a search needs at least two starts, and so does a batch")

    names = [arguments.model.with_suffix(ending) for ending in (".col", ".row")]
    files = {".nl": arguments.model.read_bytes()} | {file.suffix: file.read_bytes() for file in names if file.exists()}
    starts = range(arguments.starts)
    batches = [starts[first : first + arguments.batch] for first in starts[:: arguments.batch]]
    with connect(arguments.scheduler) as client:
        tasks = client.map(solve_batch, batches, files=files, solver=arguments.solver, options=arguments.options)
        if sys.stdout.isatty():
            progress(tasks)
        merged = merge(client.gather(tasks))
    arguments.output.write_text(json.dumps(merged))
    result, search = merged["result"], merged["search"]
    print(f"{result['status']}; objective {result['objective']}")
    print(f"{search['starts']} starts reached {len(search['optima'])} distinct optima; see {arguments.output}")


if __name__ == "__main__":
    try:
        main()
    except (OSError, SolveError) as error:
        sys.exit(str(error))
