import math
import re
import shutil
import threading
from unittest.mock import Mock

import numpy as np
import pandas
import pytest

import rstein

# The mean height under exp(3 z) on the sphere is Langevin's function of 3.
FISHER_MEAN = 1 / math.tanh(3) - 1 / 3
PLANE = {"type": "euclidean", "dimension": 2}


def normal_draws(*shape):
    return np.random.default_rng(1).normal(size=(*shape, 2))


def test_main_job_has_the_commands_digits(poles, command):
    expected = command("run", poles)["estimates"]["z"]["value"]
    result = rstein.run(poles)
    assert result.estimates["z"].value == expected
    assert re.match("integrand +mean", str(result))
    assert result.to_frame()["value"][2] == expected
    assert "<iframe" in result._repr_html_()
    assert np.allclose(np.linalg.norm(result.draws(5), axis=1), 1)
    polar = pandas.read_csv(poles.with_name("polar.csv")).assign(site="a")
    for data in polar, polar.to_dict("list"), polar.to_records():
        assert rstein.run(poles, data=data).estimates["z"].value == expected


def test_function_has_the_digits_of_the_same_program(on_sphere, command, tmp_path):
    (tmp_path / "model.py").write_text(
        "import sys\nfor line in sys.stdin: print(3 * float(line.split()[2]), flush=True)")
    (tmp_path / "job.yaml").write_text(
        "{manifold: sphere, budget: 60, integrands: {z: x3},"
        " density: {type: program, command: [python3, model.py]}}")
    expected = command("run", tmp_path / "job.yaml", "--allow-external")["estimates"]["z"]["value"]
    assert on_sphere(lambda x: 3 * x[2]).estimates["z"].value == expected


def test_functions_run_on_the_callers_thread_singly_or_vectorised(on_sphere):
    threads = set()

    def height(x):
        threads.add(threading.current_thread())
        return x[..., 2]

    keys = {"gradient": lambda x: 0 * x + [0, 0, 3], "integrands": {"z": height, "x": "x1"}}
    single = on_sphere(lambda x: 3 * height(x), **keys)
    assert list(single.estimates) == ["z", "x"]
    assert single.estimates["z"].value == pytest.approx(FISHER_MEAN, abs=1e-4)
    assert single.evaluations["density"] <= 60
    batched = on_sphere(lambda x: 3 * height(x), vectorized=True, **keys)
    assert batched.json["estimates"] == single.json["estimates"]
    assert threads == {threading.current_thread()}


def test_journal_spares_calls_and_is_not_used_for_other_data(on_sphere, tmp_path):
    calls, stages, kappa = [], [], 3

    def log_density(x):
        calls.append(tuple(x))
        return kappa * x[2]

    journal = tmp_path / "journal"
    on_sphere(log_density, journal=journal, progress=lambda stage, _: stages.append(stage))
    on_sphere(log_density, journal=journal, budget=70)
    assert stages
    # One call is repeated, to check that the function has not changed.
    assert 60 < len(calls) - 1 == len(set(calls)) <= 70
    kappa = 4
    with pytest.raises(rstein.InputError, match="journal"):
        on_sphere(log_density, journal=journal)


def test_stans_draws_give_the_commands_digits_with_their_chains(command, tmp_path):
    cube = normal_draws(2, 100)
    frame = pandas.DataFrame(cube.reshape(-1, 2), columns=["mu", "theta[1]"])
    frame["chain__"] = np.repeat([1, 2], 100)
    frame.assign(lp__=0, g_1=-frame["mu"], g_2=-frame["theta[1]"]).to_csv(
        tmp_path / "draws.csv", index=False)
    job = tmp_path / "job.yaml"
    job.write_text('points: {type: file, file: draws.csv, scores: {columns: ["g_*"]}}')
    expected = command("summary", job)["quantities"]
    for draws in frame, {"mu": cube[..., 0], "theta[1]": cube[..., 1]}:
        assert rstein.summary(draws=draws, scores=-cube).json["quantities"] == expected
    unnamed = rstein.summary(draws=cube, scores=-cube)
    assert unnamed.quantities["x1"].sd.margin == expected["mu"]["sd"]["margin"]


def test_thinning_counts_from_0_and_a_test_rejects_the_wrong_density():
    # One point alone has the least discrepancy where the score is least.
    line = np.array([2, -3, 0, 4])
    assert rstein.thin(manifold="euclidean", draws=line, scores=-line, count=1).rows == [2]
    x = normal_draws(200)
    assert rstein.test(manifold=PLANE, draws=x, scores=1 - x).p_value < 0.01
    assert rstein.ksd(manifold=PLANE, draws=x, scores=-x).ksd > 0


def test_every_bit_crosses_in_messages_longer_than_a_pipe():
    x, seen = normal_draws(20000), []

    def square(points):
        seen.extend(points[:, 0])
        return points[:, 0] ** 2

    result = rstein.run(manifold=PLANE, draws=x, scores=-x, estimator="zero-variance",
                        integrands={"square": square}, vectorized=True)
    assert set(seen) >= set(x[:, 0])
    # Quadratic control variates are exact here.
    assert result.estimates["square"].value == pytest.approx(1)
    assert result.weights()["square"] @ x[:, 0] ** 2 == pytest.approx(1)


def test_the_manuals_python_runs(root, tmp_path, monkeypatch):
    page = (root / "docs" / "python-and-r.md").read_text(encoding="utf-8")
    shutil.copytree(root / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    blocks, names = re.findall("```python\n(.*?)```", page, re.DOTALL), {}
    assert len(blocks) > 2
    for block in blocks:
        exec(block, names)


def test_notes_and_further_figures_are_fields():
    fields = {"warnings": [], "notes": ["add a chart"], "level": 0.95, "quantities": {},
              "factors": {}, "modes": [], "figures": {"skew": {"value": 0.25, "margin": 0.01}}}
    summary = rstein.Summary({"result": fields, "text": "a table\n", "id": 1}, Mock())
    assert summary.notes == ["add a chart"]
    assert repr(summary) == "a table\nnote: add a chart"
    assert summary.figures == {"skew": rstein.Figure(0.25, 0.01)}
