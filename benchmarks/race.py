"""Races rstein against NumPyro and CmdStan on the jobs that random_models.py writes.

Each side's cost is the seconds that bring its worst mean to a standard error of 0.001 standard
deviations. Ours counts the whole process, and takes half the margin, or a third of the true error
if that is more. A rival's counts only sampling, halved as if on two cores, in the better of the
centred and the non-centred form among those that are right.

usage: python benchmarks/race.py FOLDER
Needs: micromamba create -p ENV -c conda-forge numpyro cmdstanpy, and runs in that environment.
"""

import json
import logging
import re
import shutil
import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import geometric_mean
from typing import Any

import cmdstanpy
import jax
import jax.numpy as jnp
import numpy as np
import numpyro
import numpyro.distributions as laws
from numpyro import deterministic, factor, sample

DRAWS = 8000
Data = dict[str, Any]
Draws = tuple[dict[str, Any], float]


def effects(name: str, location: Any, scale: Any, count: int, centred: int) -> Any:
    if centred:
        return sample(name, laws.Normal(location, scale).expand([count]))
    return deterministic(name, location + scale * sample("z", laws.Normal().expand([count])))


def unit(name: str, *shape: int) -> Any:
    """A direction as Stan has it: a normal vector over its length."""
    vector = sample(name, laws.Normal().expand(shape))
    return vector / jnp.linalg.norm(vector, axis=-1, keepdims=True)


def intercepts(data: Data) -> None:
    mu, tau = sample("mu", laws.Normal(0, 5)), sample("tau", laws.HalfNormal(1))
    means = effects("a", mu, tau, data["J"], data["centred"])[np.array(data["group"]) - 1]
    sample("y", laws.Normal(means, sample("sigma", laws.Exponential(1))), obs=np.array(data["y"]))


def rates(data: Data) -> None:
    prior = laws.Gamma(sample("shape", laws.Gamma(2, 0.5)), sample("rate", laws.Exponential(0.5)))
    risk = sample("risk", prior.expand([data["J"]]))
    sample("y", laws.Poisson(risk * np.array(data["exposure"])), obs=np.array(data["y"]))


def ridge(data: Data) -> None:
    beta = effects("beta", 0, sample("tau", laws.HalfNormal(1)), data["J"], data["centred"])
    noise = sample("sigma", laws.Exponential(1))
    sample("y", laws.Normal(np.array(data["X"]) @ beta, noise), obs=np.array(data["y"]))


def bearings(data: Data) -> None:
    centre, own = unit("centre", 2), unit("a", data["J"], 2)
    kappa = sample("kappa", laws.Gamma(2, 0.3))
    seen = np.stack([np.cos(data["y"]), np.sin(data["y"])], -1)
    prior = kappa * (own @ centre - 1) - jnp.log(jax.scipy.special.i0e(kappa))
    factor("y", prior.sum() + 8 * (own * seen).sum())
    deterministic("east", centre[0])


def directions(data: Data) -> None:
    pole, own = unit("pole", 3), unit("a", data["J"], 3)
    kappa = sample("kappa", laws.Gamma(2, 0.2))
    prior = kappa * (own @ pole - 1) + jnp.log(kappa / -jnp.expm1(-2 * kappa))
    factor("y", prior.sum() + 20 * (own * np.array(data["y"])).sum())
    deterministic("up", pole[2])


def by_numpyro(family: str, data: Data) -> Draws:
    model = {own.__name__: own for own in (intercepts, rates, ridge, bearings, directions)}[family]
    kernel = numpyro.infer.NUTS(partial(model, data))
    state = kernel.init(jax.random.PRNGKey(1), 1000, None, (), {})

    def step(state: Any, _: None) -> Any:
        state = kernel.sample(state, (), {})
        return state, state.z

    # The first call compiles and warms up, so the second is sampling alone.
    run = jax.jit(lambda state: jax.lax.scan(step, state, length=DRAWS))
    state, _ = jax.block_until_ready(run(state))
    began = time.perf_counter()
    _, draws = jax.block_until_ready(run(state))
    seconds = time.perf_counter() - began
    return jax.vmap(kernel.postprocess_fn((), {}))(draws), seconds


def by_cmdstan(program: Path, data: Data) -> Draws:
    fit = cmdstanpy.CmdStanModel(stan_file=program).sample(
        data, chains=1, seed=1, iter_sampling=DRAWS, show_progress=False)
    text = Path(fit.runset.csv_files[0]).read_text()
    return fit.stan_variables(), float(re.findall(r"(\S+) seconds \(Sampling", text)[0])


def rival_cost(
        sampler: Callable[[Data], Draws], data: Data,
        truths: dict[str, tuple[float, float]]) -> float:
    draws, seconds = sampler(data)
    worst = 0.0
    for name, (truth, deviation) in truths.items():
        base, _, index = name.rstrip("]").partition("[")
        series = np.asarray(draws[base][:, int(index) - 1] if index else draws[base])
        error = 1 / np.sqrt(numpyro.diagnostics.effective_sample_size(series[None]))
        if not abs(series.mean() - truth) < 4 * error * deviation:
            return np.inf
        worst = max(worst, error)
    return seconds / 2 * (worst / 0.001) ** 2


def own_cost(job: Path, truths: dict[str, tuple[float, float]]) -> float:
    began = time.perf_counter()
    output = subprocess.check_output(["bin/rstein", "run", job, "--json"])
    seconds, found = time.perf_counter() - began, json.loads(output)["estimates"]
    worst: float = max(
        max(found[name]["margin"] / 2, abs(found[name]["value"] - truth) / 3) / deviation
        for name, (truth, deviation) in truths.items())
    # A run cannot be made shorter than its start and its warm-up.
    return seconds * max(1, worst / 0.001) ** 2


def main(folder: str) -> None:
    numpyro.enable_x64()
    logging.disable(logging.WARNING)
    subprocess.run(["bin/rstein", "--version"], check=True)
    ahead: dict[str, list[float]] = {"NumPyro": [], "CmdStan": []}
    for job in sorted(Path(folder).glob("*.yaml")):
        family, data = job.stem.split("-")[0], json.loads(job.with_suffix(".json").read_text())
        truths = {name: (float(truth), float(tolerance) / 0.005) for name, truth, tolerance
                  in re.findall(r"# truth (\S+) (\S+) (\S+)", job.read_text())}
        rivals: dict[str, Callable[[Data], Draws]] = {"NumPyro": partial(by_numpyro, family)}
        source, copy = Path(__file__).parent / f"stan/{family}.stan", Path(folder, family + ".stan")
        if source.exists():
            rivals["CmdStan"] = partial(by_cmdstan, Path(shutil.copy2(source, copy)))
        ours = own_cost(job, truths)
        for name, sampler in rivals.items():
            forms = (1, 0) if family in ("intercepts", "ridge") else (1,)
            cost = min(rival_cost(sampler, data | {"centred": form}, truths) for form in forms)
            print(f"{job.stem}: {ours:.3g} s, and {name} {cost:.3g} s", flush=True)
            ahead[name] += [cost / ours] if np.isfinite(cost) else []
    for name, ratios in ahead.items():
        print(f"{geometric_mean(ratios):.3g} times ahead of {name}, at worst {min(ratios):.3g}")


if __name__ == "__main__":
    main(*sys.argv[1:])
