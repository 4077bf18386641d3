"""With a standard normal prior and unit noise, the posterior mean is sum(y) / (n + 1)."""
import numpy as np
import pandas
import pytest

import rstein

MODEL = "mu ~ normal(0, 1)\ny ~ normal(mu, 1)"


def test_data_may_be_a_file_a_dict_a_list_or_a_frame(tmp_path):
    file = tmp_path / "y.csv"
    file.write_text("y\n1\n2\n")
    frame = pandas.DataFrame({"y": [1, 2]})
    for data in (file, frame, {"y": [1, 2]}, {"y": np.array([1, 2]), "X": np.eye(3), "n": 2},
                 [file, {"n": 2}], {"file": frame}):
        assert rstein.run(model=MODEL, data=data).estimates["mu"].value == pytest.approx(1)


def test_categories_and_strings_stay_labels():
    model = "m[g] ~ normal(0, 1)\ny ~ normal(m[g], 1)"
    for first, second in ("1.10", "1.1"), ('# a, "b"', "Total"), ("NA", "é"), (1, 2):
        frame = pandas.DataFrame({"g": pandas.Categorical([first, second, first]), "y": [1, 5, 2]})
        estimates = rstein.run(model=model, data=frame).estimates
        assert estimates[f"m[{first}]"].value == pytest.approx(1)
        assert estimates[f"m[{second}]"].value == pytest.approx(2.5)


def test_each_group_has_a_result_or_an_error():
    frame = pandas.DataFrame({"site": ["007", "b", "007", "c"], "y": [1, 5, 2, None]})
    with pytest.warns(rstein.RsteinWarning, match="site = c"):
        groups = rstein.summary(model=MODEL, data=frame, by=["site"])
    assert groups.results["b",].quantities["mu"].mean.value == pytest.approx(2.5)
    assert "data, row 3" in groups.errors["c",]
    assert list(groups.to_frame()["site"]) == ["007", "b"]
