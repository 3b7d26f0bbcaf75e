"""The checked-in samples are what their Pyomo source writes."""

import runpy
from pathlib import Path

SAMPLES = Path(__file__).parents[3] / "nl-samples"


def model_files(folder):
    return {file.name: file.read_text() for file in folder.iterdir() if file.suffix in (".nl", ".row", ".col")}


def test_samples_match_their_source(tmp_path):
    runpy.run_path(str(SAMPLES / "write_samples.py"))["write_samples"](tmp_path)
    assert "hs71.nl" in model_files(tmp_path)
    assert model_files(tmp_path) == model_files(SAMPLES)
