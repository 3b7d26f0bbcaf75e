"""The manual's programs and commands print what it says."""

import os
import re
import subprocess
from pathlib import Path

import pytest

PROJECT = Path(__file__).parents[3]

pytestmark = pytest.mark.usefixtures("resident")


@pytest.mark.parametrize("page", ["README.md", "docs/pyomo.md", "docs/sensitivities.md", "docs/troubleshooting.md"])
def test_the_blocks_of_a_page_run_as_one_program(launcher, page, tmp_path, monkeypatch, capsys):
    program = "\n".join(re.findall(r"(?ms)^```python\n(.*?)^```", (PROJECT / page).read_text(encoding="utf-8")))
    # Only the installed package, which the tests of the release cover, tells Pyomo where the launcher is.
    monkeypatch.setenv("PATH", f"{Path(launcher).parent}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.chdir(tmp_path)
    (tmp_path / "nl-samples").symlink_to(PROJECT / "nl-samples")

    exec(program, {})

    printed = capsys.readouterr().out.splitlines()
    promised = re.findall(r"# prints: (.*)", program)
    assert promised
    assert [line for line in printed if line in promised] == promised


@pytest.mark.parametrize("name", ["README.md", "docs/troubleshooting.md"])
def test_the_commands_of_a_page_end_as_shown(launcher, name):
    page = (PROJECT / name).read_text(encoding="utf-8")
    shown = re.findall(r"(?m)^\$ jalsolve (.*)\n\.\.\.\n(.*)", page)
    assert shown
    for words, line in shown:
        done = subprocess.run([launcher, *words.split()], cwd=PROJECT, capture_output=True, text=True, check=True)
        assert line in done.stdout.splitlines()
