import gc
import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import rstein


def test_a_result_that_is_let_go_is_freed_and_the_others_stay():
    draws = np.random.default_rng(1).normal(size=(200, 2))
    kept = [rstein.summary(draws=draws) for _ in range(20)]
    child, last = kept[-1]._child, kept[-1]._id
    kept.pop()
    gc.collect()
    assert kept[0].draws(200) == pytest.approx(draws)
    with pytest.raises(rstein.InputError, match="let go"):
        child.recall({"command": "report", "id": last})


def test_results_of_several_threads_stay_usable():
    def summarise(shift):
        return rstein.summary(draws=shift + np.random.default_rng(shift).normal(size=300))

    with ThreadPoolExecutor(2) as pool:
        results = list(pool.map(summarise, range(4)))
    for shift, result in enumerate(results):
        assert result.draws(300).mean() == pytest.approx(shift, abs=0.2)
    assert pickle.loads(pickle.dumps(results[0])).quantities["x1"].mean == (
        results[0].quantities["x1"].mean)


def test_a_masked_value_is_missing():
    draws = np.random.default_rng(1).normal(size=(200, 2))
    draws[7, 1] = -999
    with pytest.warns(rstein.RsteinWarning, match="skipped-columns"):
        summary = rstein.summary(draws=np.ma.masked_equal(draws, -999))
    assert list(summary.quantities) == ["x1"]
    with pytest.raises(rstein.InputError, match="missing"):
        rstein.run(model="m ~ normal(0, 1) \n y ~ normal(m, 1)",
                   data={"y": np.ma.masked_equal([1, -999], -999)})
