"""Writes twenty problems with known means, runs each once, and prints how rstein did.

Five each are models, chains, surfaces and simulators. Every truth is a closed form or an integral
in one dimension. Errors and margins are in posterior standard deviations.

usage: python benchmarks/fresh_problems.py FOLDER SEED
"""
import json
import os
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
from scipy import integrate, signal, special, stats

RSTEIN = os.environ.get("RSTEIN", str(Path(__file__).parents[1] / "bin" / "rstein"))
Problem = tuple[str, dict[str, Any], dict[str, float]]
Random = np.random.Generator


def mean_of(f: Callable[..., Any], weight: Callable[..., Any], low: float, high: float) -> float:
    top, bottom = (integrate.quad(g, low, high, epsabs=0, epsrel=1e-12, limit=200)[0]
                   for g in (lambda t: f(t) * weight(t), weight))
    return float(top / bottom)


def elements(name: str, values: Any) -> dict[str, float]:
    return {f"{name}[{k + 1}]": float(value) for k, value in enumerate(values)}


def langevin(kappa: float, size: int = 3) -> float:
    return float(special.ive(size / 2, kappa) / special.ive(size / 2 - 1, kappa))


def models(random: Random) -> Iterator[Problem]:
    y, noise = random.normal(4, 9, 9), random.uniform(4, 12, 9)

    def marginal(tau: float) -> Any:
        return np.exp(stats.multivariate_normal.logpdf(
            y, cov=np.diag(noise**2 + tau**2) + 100)) / (25 + tau**2)

    yield "trials", {
        "data": {"y": y.tolist(), "noise": noise.tolist()},
        "model": "mu ~ normal(0, 10)\ntau ~ half_cauchy(5)\neffect[1:9] ~ normal(mu, tau)\n"
                 "y ~ normal(effect, noise)"
    }, {"tau": mean_of(lambda t: t, marginal, 0, 400)}
    hits = random.binomial(12, 0.7, 10)
    yield "logits", {
        "data": {"k": hits.tolist()},
        "model": "a[1:10] ~ student_t(5, 0, 1.5)\nk ~ binomial_logit(12, a)"
    }, elements("a", [mean_of(lambda t: t, lambda t: stats.t.pdf(t, 5, 0, 1.5) * stats.binom.pmf(
        k, 12, special.expit(t)), -200, 200) for k in hits])
    y = random.normal(0, 2, 12)
    yield "lasso", {
        "data": {"y": y.tolist()}, "model": "b[1:12] ~ double_exponential(0, 0.7)\ny ~ normal(b, 1)"
    }, elements("b", [mean_of(lambda t: t, lambda t: np.exp(
        -abs(t) / 0.7 - (t - own) ** 2 / 2), -15, 15) for own in y])
    kappa = random.uniform(3, 9)
    yield "headings", {"model": "\n".join(
        ["h0 ~ von_mises(0, 4)", *(f"h{k + 1} ~ von_mises(h{k}, {kappa})" for k in range(7)),
         "c = cos(h7)"])}, {"c": langevin(4, 2) * langevin(kappa, 2) ** 7}
    kappa = random.uniform(1, 3)
    yield "attitudes", {
        "model": f"a ~ langevin([[1, 0, 0], [0, 1, 0], [0, 0, 1]], {kappa})\n"
                 "b ~ langevin(a, 2)\nc ~ langevin(b, 2)\nf = c.x11"
    }, {"f": float(np.prod([mean_of(lambda t: (1 + 2 * np.cos(t)) / 3, lambda t: np.exp(
        2 * k * np.cos(t)) * (1 - np.cos(t)), 0, np.pi) for k in (kappa, 2, 2)]))}


def chains(random: Random, folder: Path) -> Iterator[Problem]:
    def saved(name: str, **columns: Any) -> dict[str, Any]:
        np.savetxt(folder / f"{name}.csv", np.column_stack(list(columns.values())), delimiter=",",
                   header=",".join(columns), comments="")
        return {"type": "file", "file": f"{name}.csv"}

    def scored(name: str, draws: Any, scores: Any) -> dict[str, Any]:
        names = [f"v{k}" for k in range(draws.shape[1])]
        slopes = [f"d{own}" for own in names]
        return {"points": {**saved(name, **dict(zip(names + slopes, [*draws.T, *scores.T]))),
                           "columns": names, "scores": {"columns": slopes}}}

    def walk(memory: float, size: int = 1) -> Any:
        steps = random.normal(size=(3500, size))
        return signal.lfilter([np.sqrt(1 - memory**2)], [1, -memory], steps, axis=0)[500:]

    yield "antithetic", {"points": saved("antithetic", a=walk(-0.6), b=walk(-0.9) ** 2)}, {
        "a": 0, "b": 1}
    yield "switching", {"points": saved(
        "switching", a=4 * (np.cumsum(random.random(3000) < 0.03) % 2) + walk(0.3)[:, 0])}, {"a": 2}
    x = stats.gumbel_r.ppf(stats.norm.cdf(walk(0.6, 4)))
    yield "gumbel", scored("gumbel", x, np.expm1(-x)), {f"v{k}": np.euler_gamma for k in range(4)}
    x = 1 + stats.logistic.ppf(stats.norm.cdf(walk(0.4, 12)))
    yield "logistic", scored("logistic", x, -np.tanh((x - 1) / 2)), {f"v{k}": 1 for k in range(12)}
    u, v = walk(0.8, 2).T
    yield "crescent", scored("crescent", np.column_stack([u, u * u + v / 2]),
                             np.column_stack([4 * u * v - u, -2 * v])), {"v0": 0, "v1": 1}


def surfaces(random: Random, folder: Path) -> Iterator[Problem]:
    a, c = random.uniform(0.3, 0.8), random.uniform(0.5, 2)

    def job(manifold: dict[str, Any], log: str, f: str) -> dict[str, Any]:
        return {"manifold": manifold, "density": {"type": "expression", "log": log},
                "integrands": {"f": f}}

    def level(size: int, *equations: str) -> dict[str, Any]:
        return {"type": "level-set", "size": size, "equations": equations}

    yield "catenoid", job(level(3, "x1^2 + x2^2 - cosh(x3)^2"), f"-2 * (x3 - {a})^2", "x3"), {
        "f": mean_of(lambda z: z, lambda z: np.exp(-2 * (z - a) ** 2) * np.cosh(z) ** 2, -8, 9)}
    yield "seam", job(level(3, f"x1^2 + x2^2 - {a * a}", "x1^2 + x3^2 - 1"), f"{c} * x1", "x1"), {
        "f": mean_of(lambda t: a * np.cos(t), lambda t: np.exp(c * a * np.cos(t)) * np.sqrt(
            1 + (a * np.sin(t) * np.cos(t)) ** 2 / (1 - (a * np.cos(t)) ** 2)), 0, np.pi)}
    yield "saddle", job(level(3, "x3 - x1 * x2"), f"-{c} * (x1^2 + x2^2)", "x1^2 + x2^2"), {
        "f": mean_of(lambda s: s, lambda s: np.exp(-c * s) * np.sqrt(1 + s), 0, np.inf)}
    (folder / "octahedron.obj").write_text(
        "v 1 0 0\nv 0 1 0\nv -1 0 0\nv 0 -1 0\nv 0 0 1\nv 0 0 -1\n"
        + "".join(f"f {k + 1} {(k + 1) % 4 + 1} {tip}\n" for k in range(4) for tip in (5, 6)))
    mesh = {"type": "mesh", "file": "octahedron.obj"}
    yield "octahedron", job(mesh, f"-{20 * c} * (x3 - {a})^2", "x3"), {"f": mean_of(
        lambda z: z, lambda z: np.exp(-20 * c * (z - a) ** 2) * (1 - abs(z)), -1, 1)}
    yield "summit", job(mesh, f"{c} * x3", f"x3 > {a}"), {"f": (
        np.exp(c) - np.exp(c * a) * (1 + c * (1 - a))) / (2 * np.cosh(c) - 2)}


def simulators(random: Random) -> Iterator[Problem]:
    def job(model: str, log: str, budget: int) -> dict[str, Any]:
        code = ("import sys\nfrom math import *\nfor line in sys.stdin:\n"
                f" x = [float(word) for word in line.split()]\n print({log}, flush=True)")
        return {"model": model, "budget": budget,
                "density": {"type": "program", "command": [sys.executable, "-c", code]}}

    c = random.uniform(0.5, 1.5)
    yield "decay", job("k ~ lognormal(0, 1)",
                       f"-50 * sum((exp(-x[0] * t) - exp(-{c} * t))**2 for t in (1, 2))", 60), {
        "k": mean_of(np.exp, lambda u: np.exp(-u * u / 2 - 50 * sum(
            (np.exp(-np.exp(u) * t) - np.exp(-c * t)) ** 2 for t in (1, 2))), -8, 9)}
    yield "product", job("a ~ normal(1, 1)\nb ~ normal(0, 1)",
                         f"-2 * (x[0] * x[1] - {c})**2", 300), {
        "a": mean_of(lambda t: t, lambda t: stats.norm.pdf(t, 1) * stats.norm.pdf(
            c, 0, np.hypot(t, 0.5)), -8, 10)}
    yield "yields", job("p[1:3] ~ beta(2, 2)", f"sum({8 * c} * v**3 for v in x)", 250), elements(
        "p", [mean_of(lambda t: t, lambda t: t * (1 - t) * np.exp(8 * c * t**3), 0, 1)] * 3)
    yield "ring", job("a ~ normal(0, 2)\nb ~ normal(0, 2)\nr = a^2 + b^2",
                      f"-8 * (hypot(*x) - {2 * c})**2", 300), {
        "r": mean_of(lambda t: t * t, lambda t: t * np.exp(
            -t * t / 8 - 8 * (t - 2 * c) ** 2), 0, 8)}
    yield "eight", job("a[1:8] ~ normal(0, 1)",
                       f"-sum(3 * log(1 + exp({c} - 2 * v)) for v in x)", 600), elements(
        "a", [mean_of(lambda t: t, lambda t: np.exp(-t * t / 2) * special.expit(
            2 * t - c) ** 3, -9, 9)] * 8)


def main(folder: Path, seed: int) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    random = np.random.default_rng(seed)
    print("| Problem | Seconds | Worst error | Widest margin | Covered | Warnings |")
    for name, job, truths in [*models(random), *chains(random, folder),
                              *surfaces(random, folder), *simulators(random)]:
        file = folder / f"{name}.json"
        file.write_text(json.dumps(job))
        start = time.time()
        run = subprocess.run([RSTEIN, "summary", str(file), "--json", "--allow-external"],
                             capture_output=True, text=True)
        if run.returncode:
            print(f"| {name} | {run.stderr.strip()} |")
            continue
        result = json.loads(run.stdout)
        found = [result["quantities"][key] for key in truths]
        errors, margins = np.array([
            np.array([abs(own["mean"]["value"] - truth), own["mean"].get("margin", np.inf)])
            / own["sd"]["value"] for own, truth in zip(found, truths.values())]).T
        print(f"| {name} | {time.time() - start:.0f} | {errors.max():.0e} | {margins.max():.0e} "
              f"| {(errors <= margins).sum()} of {len(errors)} "
              f"| {', '.join(own['code'] for own in result['warnings'])} |", flush=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]))
