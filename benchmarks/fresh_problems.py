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
    x = random.normal(size=(60, 14)) + random.normal(size=(60, 1))
    y = x @ random.normal(size=14) + random.normal(size=60)
    yield "regression", {
        "data": {"X": x.tolist(), "y": y.tolist()},
        "model": "b[1:14] ~ normal(0, 2)\ny ~ normal(X @ b, 1)"
    }, elements("b", np.linalg.solve(x.T @ x + np.eye(14) / 4, x.T @ y))
    counts = random.poisson(3, 25)
    yield "rates", {
        "data": {"n": counts.tolist()}, "model": "r[1:25] ~ gamma(0.8, 0.3)\nn ~ poisson(r)"
    }, elements("r", (counts + 0.8) / 1.3)
    wins = random.binomial(9, 0.2, 12)
    yield "shares", {
        "data": {"k": wins.tolist()}, "model": "p[1:12] ~ beta(0.5, 1)\nk ~ binomial(9, p)"
    }, elements("p", (wins + 0.5) / 10.5)
    y = random.normal(1, 1.4, 11)
    yield "funnel", {
        "data": {"y": y.tolist()},
        "model": "s ~ half_normal(2)\na[1:11] ~ normal(0, s)\ny ~ normal(a, 1.5)"
    }, {"s": mean_of(lambda s: s, lambda s: np.exp(
        -s * s / 8 + stats.norm.logpdf(y, 0, np.hypot(s, 1.5)).sum()), 0, 20)}
    seen = random.normal(size=(7, 3))
    seen /= np.linalg.norm(seen, axis=1)[:, None]
    pull = 6 * seen[0] + [0, 0, 2]
    kappa = float(np.linalg.norm(pull))
    yield "directions", {
        "data": {"v": seen.tolist()},
        "model": "m[1:7] ~ von_mises_fisher([0, 0, 1], 2)\nv ~ von_mises_fisher(m, 6)\nz = m[1].x3"
    }, {"z": langevin(kappa) * pull[2] / kappa}


def chains(random: Random, folder: Path) -> Iterator[Problem]:
    def saved(name: str, **columns: Any) -> dict[str, Any]:
        np.savetxt(folder / f"{name}.csv", np.column_stack(list(columns.values())), delimiter=",",
                   header=",".join(columns), comments="")
        return {"type": "file", "file": f"{name}.csv"}

    def walk(memory: float) -> Any:
        steps = random.normal(size=5000)
        return signal.lfilter([np.sqrt(1 - memory**2)], [1, -memory], steps)[1000:]

    yield "sticky", {"points": saved("sticky", a=walk(0.95), b=np.exp(walk(0.8) / 2))}, {
        "a": 0, "b": np.exp(1 / 8)}
    x = random.normal(0, 2, 3000)
    yield "weighted", {"points": {
        **saved("weighted", a=x, w=np.exp(x * x / 8 - (x - 1) ** 2 / 2)), "weights": "w"}}, {"a": 1}
    yield "angle", {"points": saved("angle", a=(170 + 25 * walk(0.6) + 180) % 360 - 180),
                    "periodic": {"a": 360}}, {"a": 170}
    x, y = np.log(random.gamma(3, size=1500)), np.log(random.gamma(7, size=1500))
    yield "scored", {
        "points": {**saved("scored", u=x, v=y, du=3 - np.exp(x), dv=7 - np.exp(y)),
                   "columns": ["u", "v"], "scores": {"columns": ["du", "dv"]}}
    }, {"u": special.digamma(3), "v": special.digamma(7)}
    x = stats.gamma.ppf(stats.norm.cdf(walk(0.7)), 0.3)
    yield "skewed", {"points": saved("skewed", a=x)}, {"a": 0.3}


def surfaces(random: Random, folder: Path) -> Iterator[Problem]:
    a, c = random.uniform(1.5, 4), random.uniform(0.5, 2)

    def job(size: int, equation: str, log: str) -> dict[str, Any]:
        return {"manifold": {"type": "level-set", "size": size, "equations": [equation]},
                "density": {"type": "expression", "log": log}, "integrands": {"f": "x1"}}

    def along(t: float) -> Any:
        return np.exp(c * a * np.cos(t)) * np.hypot(a * np.sin(t), np.cos(t))

    yield "ellipse", job(2, f"(x1 / {a})^2 + x2^2 - 1", f"{c} * x1"), {
        "f": mean_of(lambda t: a * np.cos(t), along, 0, np.pi)}
    yield "spheroid", job(3, f"(x1 / {a})^2 + x2^2 + x3^2 - 1", f"{c} * x1"), {
        "f": mean_of(lambda t: a * np.cos(t), lambda t: along(t) * np.sin(t), 0, np.pi)}
    yield "paraboloid", job(3, "x1 - x2^2 - x3^2", f"-{c} * x1"), {
        "f": mean_of(lambda z: z, lambda z: np.exp(-c * z) * np.sqrt(1 + 4 * z), 0, np.inf)}
    yield "five-sphere", job(6, "dot(x, x) - 1", f"{a} * x1"), {"f": langevin(a, 6)}
    (folder / "cube.obj").write_text(
        "".join(f"v {k & 1} {k >> 1 & 1} {k >> 2}\n" for k in range(8))
        + "f 1 2 4 3\nf 5 6 8 7\nf 1 2 6 5\nf 3 4 8 7\nf 1 3 7 5\nf 2 4 8 6\n")
    sides = 4 * np.expm1(a) / a
    yield "cube", {**job(3, "", f"{a} * x1"), "manifold": {"type": "mesh", "file": "cube.obj"}}, {
        "f": (np.exp(a) + sides * (1 / -np.expm1(-a) - 1 / a)) / (1 + np.exp(a) + sides)}


def simulators(random: Random) -> Iterator[Problem]:
    def job(model: str, log: str, budget: int) -> dict[str, Any]:
        code = ("import sys, random\nfrom math import *\nfor line in sys.stdin:\n"
                f" x = [float(word) for word in line.split()]\n print({log}, flush=True)")
        return {"model": model, "budget": budget,
                "density": {"type": "program", "command": [sys.executable, "-c", code]}}

    c = random.uniform(0.5, 1.5)
    yield "units", job("a ~ gamma(3, 1e-7)\nb ~ gamma(2, 5e4)",
                       "6 * log(x[0]) - 2e-7 * x[0] + 4 * log(x[1]) - 1e5 * x[1]", 150), {
        "a": 9 / 3e-7, "b": 6 / 1.5e5}
    yield "banana", job("a ~ normal(0, 1)\nb ~ normal(0, 3)",
                        f"-2 * (x[1] - {c} * x[0]**2)**2", 250), {
        "b": 36 / 37 * c * mean_of(lambda t: t * t, lambda t: np.exp(
            -t * t / 2 - (c * t * t) ** 2 / 18.5), -9, 9)}
    yield "disc", job("a ~ normal(0, 1)\nb ~ normal(0, 1)",
                      f"-1e100 if hypot(*x) > 1.5 else {c} * x[0]", 300), {
        "a": mean_of(lambda t: t, lambda t: np.exp(c * t - t * t / 2) * special.erf(
            np.sqrt((2.25 - t * t) / 2)), -1.5, 1.5)}
    yield "noisy", job("a[1:4] ~ normal(0, 2)", f"-sum((v - {c})**2 for v in x)"
                       " + random.Random(line).gauss(0, 0.6)", 500), elements("a", [8 * c / 9] * 4)
    yield "eighteen", job("a[1:18] ~ normal(0, 1)", "sum(2 * v - exp(v / 2) for v in x)", 1500), (
        elements("a", [mean_of(lambda t: t, lambda t: np.exp(
            2 * t - np.exp(t / 2) - t * t / 2), -9, 9)] * 18))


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
