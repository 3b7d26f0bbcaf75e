"""Reports and comparisons as other programs read them."""

import csv
import json
import os
import pty
import re
import shutil
import signal
import subprocess
from html.parser import HTMLParser
from pathlib import Path
from xml.etree import ElementTree

import pyomo.environ as pyo
import pytest

PROJECT = Path(__file__).parents[3]
LAUNCHER = PROJECT / "jalsolve"
SAMPLES = PROJECT / "nl-samples"
NAMES = ['=1+1,"q"\\', "</td><script>alert(1)</script>", "é😀&amp;'"]


def run(folder, *words, **variables):
    environment = os.environ | variables
    return subprocess.run([LAUNCHER, *words], cwd=folder, env=environment, capture_output=True, text=True, check=True)


def report(folder, model, *options):
    run(folder, model, *options, "report=r.json")
    return json.loads((folder / "r.json").read_text(), parse_constant=pytest.fail)


@pytest.fixture
def box(tmp_path):
    """The sample, with awkward names."""
    (tmp_path / "<b>.col").write_text("\n".join(NAMES), encoding="utf-8")
    (tmp_path / "<b>.row").write_text("<svg onload=x>\n<i>")
    return shutil.copy(SAMPLES / "box.nl", tmp_path / "<b>.nl")


def keys(value):
    if isinstance(value, dict):
        return set(value).union(*map(keys, value.values()))
    return set().union(*map(keys, value)) if isinstance(value, list) else set()


def documented_words():
    return set(re.findall(r"`(\w+)`", (PROJECT / "docs/reports.md").read_text()))


def test_json_holds_the_solution_by_name_in_ampls_signs(tmp_path, box):
    record = report(tmp_path, box, "-AMPL", "maxit=50")
    assert (record["format"], record["format_version"]) == ("jalsolve-report", 1)
    assert record["options"] == {"max_iter": "50", "report": "r.json"}
    assert [record["result"][key] for key in ("status", "code", "solved")] == ["optimal", 0, True]
    assert [record["model"][key] for key in ("goal", "variables", "rows", "jacobian_entries")] == ["maximise", 3, 1, 3]
    assert [variable["name"] for variable in record["variables"]] == NAMES
    assert [variable["value"] for variable in record["variables"]] == pytest.approx([2, 2, 1])
    # The volume is (card / 3)^1.5 / 2, whose slope at 12 is 0.5.
    row = {"name": "<svg onload=x>", "value": 12, "lower": None, "upper": 12, "dual": 0.5}
    assert record["rows"] == [pytest.approx(row)]
    assert {row["iteration"] for row in record["history"]} == set(range(record["effort"]["iterations"] + 1))
    assert record["history"][-1]["objective"] == pytest.approx(4)
    assert keys(record) <= documented_words() | {"max_iter"}


def test_html_is_self_contained_and_names_stay_text(tmp_path, box):
    run(tmp_path, box, "report=r.html")
    tags, attributes, texts = [], set(), set()
    parser = HTMLParser()
    parser.handle_starttag = lambda tag, pairs: (tags.append(tag), attributes.update(name for name, _ in pairs))
    parser.handle_data = texts.add
    parser.feed((tmp_path / "r.html").read_text(encoding="utf-8"))
    assert texts >= {*NAMES, "<svg onload=x>", "optimal solution", "Active constraints", "tol = 1e-08", "0.5"}
    assert tags.count("svg") == 3
    assert not {"script", "b", "i"} & set(tags)
    assert not {"src", "href", "onload"} & attributes


def test_faults_of_the_model_are_named_in_both_formats(tmp_path):
    model = pyo.ConcreteModel()
    model.x, model.y, model.pressure = pyo.Var(), pyo.Var(), pyo.Var()
    model.cost = pyo.Objective(expr=model.x**2 + model.y**2)
    model.balance = pyo.Constraint(expr=model.x + model.y == 1)
    model.again = pyo.Constraint(expr=2 * model.x + 2 * model.y == 2)
    model.drop = pyo.Constraint(expr=1e-6 * model.pressure == 0.1)
    model.write(str(tmp_path / "m.nl"), io_options={"symbolic_solver_labels": True})
    record = report(tmp_path, "m.nl")
    [variable], [row] = record["badly_scaled"]["variables"], record["badly_scaled"]["rows"]
    assert (variable["name"], variable["derivative"], variable["partner"]["name"]) == ("pressure", 1e-6, "drop")
    assert record["rows"][row["index"]]["name"] == "drop"
    [group] = record["dependent_equalities"]["groups"]
    assert {member["name"] for member in group["members"]} == {"balance", "again"}
    assert keys(record) <= documented_words()
    run(tmp_path, "m.nl", "report=r.html")
    parts = re.split("<h2>(.*?)</h2>", (tmp_path / "r.html").read_text(encoding="utf-8"))
    headings = parts[1::2]
    assert [*headings[:2], headings[-1]] == ["Variables", "Active constraints", "Where the time went"]
    sections = dict(zip(headings, parts[2::2], strict=True))
    assert "<td>pressure</td>" in sections["Scaling"]
    assert "balance<br>again" in sections["Dependent equalities"]


def test_a_solve_without_a_report_loads_none_of_its_classes(tmp_path, box):
    loaded = run(tmp_path, box, "-AMPL", JALSOLVE_JAVA_OPTS="-Xlog:class+load").stdout
    assert "org.jalsolve.front.run.Runner" in loaded
    assert not re.findall(
        r"org\.jalsolve\.\w+\.(report\.(?!Log|IpoptLog|AtomicFile|Outcome|Version)\w+|checkup|cli\.Compare)", loaded
    )


def test_an_interrupted_comparison_keeps_its_finished_runs(tmp_path):
    shutil.copy(SAMPLES / "box.nl", tmp_path / "=first.nl")
    for k in range(300):
        shutil.copy(SAMPLES / "pendulum.nl", tmp_path / f"later{k}.nl")
    command = [LAUNCHER, "compare", "=first.nl", ".", "--csv", "c.csv", "--profile", "p.svg"]
    terminal, stderr = pty.openpty()
    environment = os.environ | {"TERM": "xterm"}
    with subprocess.Popen(command, cwd=tmp_path, env=environment, stdout=subprocess.PIPE, stderr=stderr) as process:
        assert process.stdout.readline() == b"=first.nl\n"
        process.send_signal(signal.SIGTERM)
        process.communicate(timeout=60)
    shown = os.read(terminal, 1 << 16).decode()
    os.close(terminal)
    os.close(stderr)
    assert process.returncode == 0
    assert "\r\x1b[K[....................] 1/" in shown
    assert "the finished runs are kept" in shown
    with (tmp_path / "c.csv").open(newline="") as file:
        rows = list(csv.DictReader(file))
    first = {row["method"]: row for row in rows if row["model"] == "'=first.nl"}
    assert float(first["primal-dual"]["objective"]) == pytest.approx(4)
    assert "interrupted" not in {row["status"] for row in rows}
    names = {f"{row['algorithm']}/{row['lagrangian']}" for row in first.values()}
    assert names <= {element.text for element in ElementTree.parse(tmp_path / "p.svg").iter()}
