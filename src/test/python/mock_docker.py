"""Stands in for `docker run`: notes the call in $MOCK_RECORD, and runs $MOCK_SOLVER with only the variables passed."""

import argparse
import csv
import json
import os
from pathlib import Path

parser = argparse.ArgumentParser(allow_abbrev=False)
parser.add_argument("--rm", action="store_true")
for flag in ["--pull", "--network", "--user", "--workdir", "--memory", "--entrypoint"]:
    parser.add_argument(flag)
for flag in ["--env", "--mount"]:
    parser.add_argument(flag, action="append", default=[])
parser.add_argument("image")
parser.add_argument("arguments", nargs=argparse.REMAINDER)

commands = argparse.ArgumentParser()
commands.add_subparsers(required=True).add_parser("run", parents=[parser], add_help=False)
call = commands.parse_args()
call.mount = [dict(field.split("=", 1) for field in row) for row in csv.reader(call.mount)]
record = Path(os.environ["MOCK_RECORD"])
record.write_text(json.dumps(vars(call)))

os.chdir(call.workdir)
solver = os.environ["MOCK_SOLVER"]
if call.entrypoint:
    link = record.with_name(Path(call.entrypoint).name)
    link.symlink_to(solver)
    solver = str(link)
passed = {name: os.environ[name] for name in call.env if name in os.environ}
os.execve(solver, [solver, *call.arguments], {"JALSOLVE_RESIDENT": "no"} | passed)  # as the image sets it
