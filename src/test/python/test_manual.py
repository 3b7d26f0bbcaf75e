"""The manual's Pyomo programs print what their comments say."""

import os
import re
from pathlib import Path

import pytest

PROJECT = Path(__file__).parents[3]

pytestmark = pytest.mark.usefixtures("resident")


@pytest.mark.parametrize("page", ["README.md", "docs/pyomo.md", "docs/sensitivities.md"])
def test_the_blocks_of_a_page_run_as_one_program(launcher, page, tmp_path, monkeypatch, capsys):
    program = "\n".join(re.findall(r"(?ms)^```python\n(.*?)^```", (PROJECT / page).read_text(encoding="utf-8")))
    # Only the installed package, which the tests of the release cover, tells Pyomo where the launcher is.
    monkeypatch.setenv("PATH", f"{Path(launcher).parent}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.chdir(tmp_path)

    exec(program, {})

    printed = capsys.readouterr().out.splitlines()
    promised = re.findall(r"# prints: (.*)", program)
    assert promised
    assert [line for line in printed if line in promised] == promised
