"""The adapters against the real libraries. clients/check-adapters runs this."""
import shutil
import time
from pathlib import Path
from statistics import geometric_mean

import numpy as np
import pytest
from scipy import special, stats

import rstein

pytestmark = pytest.mark.filterwarnings("ignore::rstein.RsteinWarning")

# The eight schools of Rubin (1981).
Y = np.array([28.0, 8, -3, 7, -1, 1, 18, 12])
SE = np.array([15.0, 10, 16, 11, 9, 11, 10, 18])
RANDOM = np.random.default_rng(5)
X = RANDOM.normal(size=(80, 3))
CASES = (RANDOM.random(80) < special.expit(X @ [1, -0.5, 0.2])).astype(int)
COUNTS = np.array([9, 3, 5, 1])


def schools(first):
    """By a grid over log tau, with the rest in closed form."""
    tau = np.geomspace(1e-7, 1e4, 4000)[:, None]
    variance = SE**2 + tau**2
    precision = 1 / 25 + (1 / variance).sum(1, keepdims=True)
    mu = (Y / variance).sum(1, keepdims=True) / precision
    logs = (mu**2 * precision - np.log(precision)
            - (np.log(variance) + Y**2 / variance).sum(1, keepdims=True)) / 2
    weights = special.softmax(logs + np.log(tau / (25 + tau**2)))
    theta = (weights * (mu * SE**2 + Y * tau**2) / variance).sum(0)
    return {"mu": (weights * mu).sum(), "tau": (weights * tau).sum(),
            **{f"theta[{k + first}]": theta[k] for k in range(8)}}


def logistic():
    """By a product rule."""
    grid = np.stack(np.meshgrid(*[np.linspace(-4, 4.5, 50)] * 3), -1).reshape(-1, 3)
    logs = stats.bernoulli.logpmf(CASES, special.expit(grid @ X.T)).sum(1) - (grid**2).sum(1) / 8
    return {f"b[{k}]": mean for k, mean in enumerate(special.softmax(logs) @ grid)}


def shares():
    """The Dirichlet law is conjugate, and a correlation under the LKJ law has mean 0."""
    return {**{f"p[{k}]": (1 + count) / (4 + COUNTS.sum()) for k, count in enumerate(COUNTS)},
            "corr[1,0]": 0, "corr[2,1]": 0}


def check(truths, fit, **keys):
    began = time.perf_counter()
    summary = rstein.summary(fit, **keys)
    seconds = time.perf_counter() - began
    found = {name: summary.quantities[name].mean for name in truths}
    errors = np.array([found[name].value - truth for name, truth in truths.items()])
    margins = np.array([figure.margin for figure in found.values()])
    plain = np.array([summary.json["quantities"][name]["average"]["value"] - truth
                      for name, truth in truths.items()])
    gain = geometric_mean(summary.quantities[name].gain for name in truths)
    print(f"{seconds:.1f} s; squared error {geometric_mean((errors / plain) ** 2):.2g} of the "
          f"average's; gain {gain:.3g}; {sum(abs(errors) <= margins)} of {len(errors)} covered")
    assert (abs(errors) < 1.5 * margins).all()
    assert gain > 5
    assert not any(name.endswith("__") for name in summary.quantities)
    return summary


def test_cmdstanpy(tmp_path):
    import cmdstanpy
    program = shutil.copy(Path(__file__).with_name("schools.stan"), tmp_path)
    model, data = cmdstanpy.CmdStanModel(stan_file=program), {"y": Y, "se": SE}
    fit = model.sample(data, seed=1, show_progress=False)
    assert "plain averages" in rstein.summary(fit).notes[0]
    check(schools(1), fit, data=data)
    check(schools(1), model.sample(
        data, seed=2, save_latent_dynamics=True, save_warmup=True, show_progress=False))


def test_numpyro():
    import jax
    import numpyro
    from numpyro import distributions as laws

    def regression(x):
        b = numpyro.sample("b", laws.Normal(0, 2).expand([3]))
        numpyro.sample("y", laws.Bernoulli(logits=x @ b), obs=CASES)

    def constrained(x):
        p = numpyro.sample("p", laws.Dirichlet(np.ones(4)))
        numpyro.sample("n", laws.Multinomial(COUNTS.sum(), p), obs=COUNTS)
        root = numpyro.sample("root", laws.LKJCholesky(3, 2.0))
        numpyro.deterministic("corr", root @ root.T)

    for model, truths in (regression, logistic()), (constrained, shares()):
        mcmc = numpyro.infer.MCMC(numpyro.infer.NUTS(model), num_warmup=500, num_samples=2000,
                                  num_chains=2, chain_method="vectorized", progress_bar=False)
        mcmc.run(jax.random.PRNGKey(1), X)
        check(truths, mcmc)


def test_pymc_and_arviz():
    import arviz
    import pymc
    with pymc.Model() as model:
        mu, tau = pymc.Normal("mu", 0, 5), pymc.HalfCauchy("tau", 5)
        theta = pymc.Deterministic("theta", mu + tau * pymc.Normal("z", shape=8))
        pymc.Normal("y", theta, SE, observed=Y)
        pymc.Multinomial("n", COUNTS.sum(), pymc.Dirichlet("p", np.ones(4)), observed=COUNTS)
        trace = pymc.sample(2000, tune=500, chains=2, cores=1, random_seed=1, progressbar=False)
    truths = {**schools(0), "p[0]": shares()["p[0]"]}
    back = check(truths, trace, model=model).to_arviz().posterior["tau"]
    assert (back.values == trace.posterior["tau"].values).all()
    assert back.attrs["mean"] == pytest.approx(truths["tau"], abs=0.2)
    alone = rstein.summary(trace).quantities["tau"]
    assert alone.ess_bulk == pytest.approx(float(arviz.ess(trace)["tau"]), rel=1e-6)
    assert alone.rhat == pytest.approx(float(arviz.rhat(trace)["tau"]), rel=1e-9)


def normal(x):
    return -((x - [1, -2]) ** 2).sum() / 2


def check_normal(summary):
    for name, truth in ("x1", 1), ("x2", -2):
        for figure, value in (summary.quantities[name].mean, truth), (
                summary.quantities[name].sd, 1):
            assert abs(figure.value - value) < 1.5 * figure.margin < 0.3


def test_emcee():
    import emcee
    np.random.seed(1)
    sampler = emcee.EnsembleSampler(16, 2, normal)
    sampler.run_mcmc(np.random.normal(30, 0.1, size=(16, 2)), 2500)
    check_normal(rstein.summary(sampler, points={"burnin": 0.3}))


def test_dynesty():
    import dynesty
    sampler = dynesty.NestedSampler(normal, lambda u: 20 * u - 10, 2, rstate=RANDOM)
    sampler.run_nested(print_progress=False)
    check_normal(rstein.summary(sampler.results))
