"""Writes hierarchical models whose effects integrate out, so that a grid gives exact answers.

A new seed gives problems that nobody has tuned on. `benchmarks/run posteriors FOLDER` scores them.

usage: python3 benchmarks/random_models.py FOLDER SEED JOBS_PER_FAMILY [GROUPS]

With GROUPS, it writes only the normal hierarchy, with that many groups of ten rows.
"""

import json
import sys
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy import special, stats

Array = NDArray[np.float64]

# A truth's tolerance, in standard deviations.
TOLERANCE = 0.005


class Model(NamedTuple):
    statements: list[str]
    data: dict[str, object]
    # The log posterior on a grid, and each quantity's mean and variance given a grid point.
    log_weights: Array
    moments: dict[str, tuple[Array, Array | float]]


def log_grid(low: float, high: float, count: int = 400) -> Array:
    return np.geomspace(low, high, count)


def intercepts(random: Generator, groups: int = 0) -> Model:
    sizes = np.full(groups, 10) if groups else random.integers(1, 8, random.integers(8, 60))
    group = np.repeat(np.arange(len(sizes)), sizes)
    y = random.normal(random.normal(1, random.uniform(0.2, 1.5), len(sizes))[group], 1)
    means = np.bincount(group, y) / sizes
    tau, sigma = np.meshgrid(log_grid(0.1 if groups else 1e-5, 9, 700), log_grid(0.4, 3, 500))
    precision, shift, logs = 1 / 25 + 0 * tau, 0 * tau, 0 * tau
    for size, mean in zip(sizes, means):
        variance = tau**2 + sigma**2 / size
        precision, shift = precision + 1 / variance, shift + mean / variance
        logs -= (np.log(variance) + mean**2 / variance) / 2
    logs += (shift**2 / precision - np.log(precision)) / 2 - tau**2 / 2 - sigma
    logs -= (len(y) - len(sizes)) * np.log(sigma) + sum((y - means[group]) ** 2) / 2 / sigma**2
    moments: dict[str, tuple[Array, Array | float]] = {
        "mu": (shift / precision, 1 / precision), "tau": (tau, 0), "sigma": (sigma, 0)}
    for k in range(8):
        pull = sigma**2 / (sigma**2 + sizes[k] * tau**2)
        moments[f"a[{k + 1}]"] = (
            pull * shift / precision + (1 - pull) * means[k], pull * tau**2 + pull**2 / precision)
    return Model(
        ["mu ~ normal(0, 5)", "tau ~ half_normal(1)", "sigma ~ exponential(1)",
         "a[1:J] ~ normal(mu, tau)", "y ~ normal(a[group], sigma)"],
        {"J": len(sizes), "N": len(y), "group": (group + 1).tolist(), "y": y.tolist()},
        logs + np.log(tau * sigma), moments)


def rates(random: Generator) -> Model:
    exposure = random.uniform(0.5, 8, random.integers(8, 50))
    y = random.poisson(random.gamma(random.uniform(1, 5), 0.5, len(exposure)) * exposure)
    shape, rate = np.meshgrid(log_grid(0.02, 80), log_grid(0.002, 80))
    logs = 2 * np.log(shape) - shape / 2 + np.log(rate) - rate / 2
    for count, time in zip(y, exposure):
        logs += stats.nbinom.logpmf(count, shape, rate / (rate + time))
    first = (shape + y[0]) / (rate + exposure[0])
    return Model(
        ["shape ~ gamma(2, 0.5)", "rate ~ exponential(0.5)", "risk[1:J] ~ gamma(shape, rate)",
         "y ~ poisson(risk * exposure)"],
        {"J": len(y), "exposure": exposure.tolist(), "y": y.tolist()}, logs,
        {"shape": (shape, 0), "rate": (rate, 0), "risk[1]": (first, first / (rate + exposure[0]))})


def ridge(random: Generator) -> Model:
    rows, columns = int(random.integers(40, 200)), int(random.integers(5, 25))
    x = random.normal(size=(rows, columns)) + random.uniform(0, 2) * random.normal(size=(rows, 1))
    y = random.normal(x @ random.normal(0, random.uniform(0.1, 1), columns), 1)
    left, singular, right = np.linalg.svd(x, full_matrices=False)
    along = left.T @ y
    tau, sigma = np.meshgrid(log_grid(1e-5, 9, 600), log_grid(0.3, 4))
    variance = (tau**2)[..., None] * singular**2 + (sigma**2)[..., None]
    logs = -(np.log(variance) + along**2 / variance).sum(-1) / 2 - tau**2 / 2 - sigma
    logs -= (rows - columns) * np.log(sigma) + (y @ y - along @ along) / 2 / sigma**2
    first = (tau**2 * ((singular * along / variance) @ right[:, 0]),
             (tau * sigma) ** 2 * ((1 / variance) @ right[:, 0] ** 2))
    return Model(
        ["tau ~ half_normal(1)", "sigma ~ exponential(1)", "beta[1:J] ~ normal(0, tau)",
         "y ~ normal(X @ beta, sigma)"],
        {"J": columns, "N": rows, "X": x.tolist(), "y": y.tolist()}, logs + np.log(tau * sigma),
        {"tau": (tau, 0), "sigma": (sigma, 0), "beta[1]": first})


def bearings(random: Generator) -> Model:
    count, centre = int(random.integers(8, 40)), random.uniform(-3, 3)
    y = random.vonmises(random.vonmises(centre, random.uniform(2, 10), count), 8)
    mean, kappa = np.meshgrid(np.linspace(-np.pi, np.pi, 400, endpoint=False), log_grid(1e-3, 200))
    logs = 2 * np.log(kappa) - 0.3 * kappa - count * np.log(special.i0(kappa))
    for angle in y:
        logs += np.log(special.i0(abs(kappa * np.exp(1j * mean) + 8 * np.exp(1j * angle))))
    return Model(
        ["centre ~ uniform_circle()", "kappa ~ gamma(2, 0.3)", "a[1:J] ~ von_mises(centre, kappa)",
         "y ~ von_mises(a, 8)", "east = cos(centre)"],
        {"J": count, "y": y.tolist()}, logs, {"kappa": (kappa, 0), "east": (np.cos(mean), 0)})


def directions(random: Generator) -> Model:
    count = int(random.integers(6, 30))
    y = random.normal(size=3) * 3 + random.normal(size=(count, 3))
    y /= np.linalg.norm(y, axis=1, keepdims=True)
    heights, weights = special.roots_legendre(120)
    z, turn, kappa = np.meshgrid(
        heights, np.linspace(0, 2 * np.pi, 240, endpoint=False), log_grid(0.01, 300, 90))
    pole = np.stack([np.sqrt(1 - z**2) * np.cos(turn), np.sqrt(1 - z**2) * np.sin(turn), z], -1)

    def log_mass(size: Array) -> Array:
        return np.asarray(size + np.log(-np.expm1(-2 * size) / size))

    logs = np.log(weights)[:, None] + 2 * np.log(kappa) - 0.2 * kappa - count * log_mass(kappa)
    for seen in y:
        logs += log_mass(np.sqrt(kappa**2 + 400 + 40 * kappa * (pole @ seen)))
    return Model(
        ["pole ~ uniform_sphere()", "kappa ~ gamma(2, 0.2)",
         "a[1:J] ~ von_mises_fisher(pole, kappa)", "y ~ von_mises_fisher(a, 20)", "up = pole.x3"],
        {"J": count, "y": y.tolist()}, logs, {"kappa": (kappa, 0), "up": (z, 0)})


def write(job: Path, model: Model) -> None:
    weights = np.exp(model.log_weights - special.logsumexp(model.log_weights))
    lines = []
    for name, (means, variances) in model.moments.items():
        mean = float((weights * means).sum())
        deviation = np.sqrt((weights * (variances + (means - mean) ** 2)).sum())
        lines.append(f"# truth {name} {mean:.9g} {TOLERANCE * deviation:.3g}")
    lines += [f"data: {job.stem}.json", "model: |", *("  " + own for own in model.statements)]
    job.write_text("\n".join(lines) + "\n")
    job.with_suffix(".json").write_text(json.dumps(model.data))


def main(folder: str, seed: str, count: str, groups: str = "") -> None:
    Path(folder).mkdir(parents=True, exist_ok=True)
    random = np.random.default_rng(int(seed))
    for k in range(int(count)):
        if groups:
            write(Path(folder, f"intercepts-{groups}-{k}.yaml"), intercepts(random, int(groups)))
            continue
        write(Path(folder, f"intercepts-{k}.yaml"), intercepts(random))
        for family in (rates, ridge, bearings, directions):
            write(Path(folder, f"{family.__name__}-{k}.yaml"), family(random))


if __name__ == "__main__":
    main(*sys.argv[1:])
