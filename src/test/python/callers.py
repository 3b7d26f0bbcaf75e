"""Calls the launcher as a user with resident processes of their own."""

import os
import re
import subprocess
import time
from pathlib import Path

import pytest

PROJECT = Path(__file__).parents[3]


def wait_until(condition, seconds=180):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def is_alive(process):
    try:
        return "State:\tZ" not in Path(f"/proc/{process}/status").read_text()
    except OSError:
        return False


def timeless(text):
    return re.sub(r"(?m)^Time .*$", "Time", text)


class Caller:
    """A user with a folder of sockets of their own."""

    def __init__(self, launcher, folder, **variables):
        if not (PROJECT / "target/dist/native/jalsolve-client").exists():
            pytest.skip("needs the package gcc")
        self.launcher = launcher
        self.folder = folder / f"jalsolve-{os.geteuid()}"
        # Nothing else is passed on, since the tests may themselves run in CI.
        kept = {name: os.environ[name] for name in ("PATH", "HOME", "JAVA_HOME") if name in os.environ}
        self.environment = kept | {"JALSOLVE_RESIDENT": "auto", "XDG_RUNTIME_DIR": str(folder)} | variables

    def start(self, *words, env=None, **settings):
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
        return subprocess.Popen([self.launcher, *words], env=self.environment | (env or {}), **pipes | settings)

    def run(self, *words, stdin=None, **settings):
        with self.start(*words, stdin=subprocess.PIPE, **settings) as process:
            out, err = process.communicate(stdin, timeout=120)
        return process.returncode, timeless(out), err

    def status(self):
        """The number, served calls and running calls of each resident process."""
        found = re.findall(
            r"process (\d+) has served (\d+) calls?, is running (\d+)", self.run("resident", "status")[1]
        )
        return [tuple(map(int, numbers)) for numbers in found]

    def served(self):
        return sum(served for _, served, _ in self.status())

    def warm(self, stub, **settings):
        while not self.status():
            assert self.run(stub, "-AMPL", **settings)[0] == 0
        return self.status()[0][0]
