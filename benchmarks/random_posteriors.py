"""Writes jobs of random shape whose answers are closed forms or one-dimensional integrals.

A new seed gives problems that nobody has tuned on. `benchmarks/run posteriors FOLDER 1` scores
them.

usage: python3 benchmarks/random_posteriors.py FOLDER SEED JOBS_PER_FAMILY [FAMILY]...
"""

import math
import sys
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy import integrate, special, stats

Vector = NDArray[np.float64]


class Answer(NamedTuple):
    formula: str
    truth: float
    tolerance: float


class Job(NamedTuple):
    manifold: str
    log_density: str
    answers: dict[str, Answer]


def probability(formula: str, truth: float) -> Answer:
    return Answer(formula, truth, 1e-3 * truth)


def mean(formula: str, truth: float, deviation: float) -> Answer:
    return Answer(formula, truth, 1e-4 * deviation)


def quadrature(function: Callable[[float], float], low: float, high: float) -> float:
    return float(integrate.quad(function, low, high, epsabs=0, epsrel=1e-13, limit=500)[0])


def direction(random: Generator, size: int) -> Vector:
    vector: Vector = random.normal(size=size)
    return vector / math.sqrt(vector @ vector)


def log_uniform(random: Generator, low: float, high: float) -> float:
    return math.exp(random.uniform(math.log(low), math.log(high)))


def dot(vector: Vector) -> str:
    return f"dot(x, {vector.tolist()})"


def squared_distance(centre: Vector) -> str:
    return "(" + " + ".join(f"(x{k + 1} - {c})^2" for k, c in enumerate(centre)) + ")"


def flat(size: int) -> str:
    return f"{{type: euclidean, dimension: {size}}}"


def normal(random: Generator, size: int) -> Job:
    """A ball has a noncentral chi-square law, and a wedge at the mean has its angle's share."""
    centre, scale = 3 * random.normal(size=size), log_uniform(random, 0.1, 10)
    offset, first, second = random.uniform(0, 2.5), direction(random, size), direction(random, size)
    share, cut = random.uniform(0.02, 0.9), random.uniform(-1, 2.5)
    radius = scale * math.sqrt(stats.ncx2.ppf(share, size, offset**2))
    along = f"({dot(first)} - {first @ centre}) / {scale}"
    return Job(flat(size), f"-{squared_distance(centre)} / {2 * scale**2}", {
        "ball": probability(
            f"{squared_distance(centre + scale * offset * second)} < {radius**2}",
            stats.ncx2.cdf((radius / scale)**2, size, offset**2)),
        "wedge": probability(
            f"({along} > 0) * ({dot(second)} > {second @ centre})",
            0.5 - math.acos(first @ second) / (2 * math.pi)),
        "band": probability(
            f"abs({along} - {cut}) < {share}",
            stats.norm.cdf(cut + share) - stats.norm.cdf(cut - share)),
        "excess": mean(
            f"max({along} - {cut}, 0)", stats.norm.pdf(cut) - cut * stats.norm.sf(cut), 1),
    })


def sphere(random: Generator) -> Job:
    """Round any axis, a von Mises-Fisher density averages to a Bessel function."""
    kappa, mode = log_uniform(random, 0.5, 500), direction(random, 3)
    axis = mode + random.normal(size=3) / math.sqrt(kappa)
    axis /= math.sqrt(axis @ axis)
    gap, radius = math.acos(axis @ mode), min(2.5, random.uniform(0.4, 2.5) / math.sqrt(kappa))

    def ring(angle: float) -> float:
        return (kappa / -math.expm1(-2 * kappa) * math.exp(kappa * (math.cos(angle - gap) - 1))
                * float(special.i0e(kappa * math.sin(angle) * math.sin(gap))) * math.sin(angle))

    return Job("sphere", dot(kappa * mode), {
        "cap": probability(f"{dot(axis)} > {math.cos(radius)}", quadrature(ring, 0, radius)),
        "distance": mean(
            f"angle(x, {axis.tolist()})", quadrature(lambda t: t * ring(t), 0, math.pi),
            0.6 / math.sqrt(1 + kappa)),
    })


def rotations(random: Generator) -> Job:
    """The angle from the mode has the density exp(2 kappa cos t) (1 - cos t)."""
    kappa = log_uniform(random, 0.3, 100)
    mode = stats.special_ortho_group.rvs(3, random_state=random).ravel()
    radius = min(2.5, random.uniform(0.5, 2) / math.sqrt(kappa))

    def shell(angle: float) -> float:
        return math.exp(2 * kappa * (math.cos(angle) - 1)) * math.sin(angle / 2)**2

    mass, angle = quadrature(shell, 0, math.pi), f"angle(x, {mode.tolist()})"
    return Job("rotations", dot(kappa * mode), {
        "ball": probability(f"{angle} < {radius}", quadrature(shell, 0, radius) / mass),
        "distance": mean(
            angle, quadrature(lambda t: t * shell(t), 0, math.pi) / mass,
            0.5 / math.sqrt(1 + kappa)),
    })


def torus(random: Generator) -> Job:
    """The first angle and the gaps between neighbours are independent and von Mises."""
    size = int(random.integers(2, 5))
    gaps = ["theta1"] + [f"theta{k + 1} - theta{k}" for k in range(1, size)]
    cosines = [f"cos({gap} - {random.uniform(-3, 3)})" for gap in gaps]
    kappas = [log_uniform(random, 0.5, 60) for _ in gaps]
    kappa = kappas[-1]
    radius = min(2.5, random.uniform(0.3, 2.5) / math.sqrt(kappa))
    inside = quadrature(lambda t: math.exp(kappa * (math.cos(t) - 1)), 0, radius)
    log_density = " + ".join(f"{k} * {cosine}" for k, cosine in zip(kappas, cosines))
    return Job(f"{{type: torus, dimension: {size}}}", log_density, {
        "arc": probability(
            f"{cosines[-1]} > {math.cos(radius)}", inside / math.pi / special.i0e(kappa)),
        "cosine": mean(cosines[-1], special.i1e(kappa) / special.i0e(kappa), 0.7 / (1 + kappa)),
    })


def truncated(random: Generator) -> Job:
    """A normal density cut by a plane has the moments of a truncated normal across it."""
    size = int(random.integers(2, 4))
    across, other = direction(random, size), direction(random, size)
    cut, beyond = random.uniform(-1.5, 1.5), random.uniform(0.2, 2)
    kept = stats.norm.sf(cut)
    return Job(flat(size), f"log({dot(across)} > {cut}) - dot(x, x) / 2", {
        "mean": mean(dot(other), (other @ across) * stats.norm.pdf(cut) / kept, 0.7),
        "tail": probability(f"{dot(across)} > {cut + beyond}", stats.norm.sf(cut + beyond) / kept),
    })


def boxed(random: Generator) -> Job:
    """A flat prior on a box leaves independent truncated normals, which may peak on its rim."""
    size = int(random.integers(2, 6))
    centres, halves = random.normal(size=size), random.uniform(0.3, 3, size)
    laws = [stats.truncnorm(-half - centre, half - centre, loc=centre)
            for centre, half in zip(centres, halves)]
    cut = laws[1].ppf(random.uniform(0.05, 0.95))
    walls = " + ".join(f"log(abs(x{k + 1}) < {half})" for k, half in enumerate(halves))
    return Job(flat(size), f"{walls} - {squared_distance(centres)} / 2", {
        "mean": mean("x1", laws[0].mean(), laws[0].std()),
        "tail": probability(f"x2 > {cut}", laws[1].sf(cut)),
    })


def ordered(random: Generator) -> Job:
    """The gaps between sorted exponential variables are independent and exponential."""
    size, rate = int(random.integers(2, 5)), log_uniform(random, 0.1, 10)
    cut, gaps = random.uniform(0.1, 3), 1 / (rate * np.arange(1, size + 1))
    walls = "".join(f" + log(x{k + 1} > x{k})" for k in range(1, size))
    return Job(flat(size), f"log(x1 > 0){walls} - {dot(np.full(size, rate))}", {
        "largest": mean(f"x{size}", gaps.sum(), math.sqrt(gaps @ gaps)),
        "tail": probability(f"x1 > {cut / (size * rate)}", math.exp(-cut)),
    })


def kinked(random: Generator) -> Job:
    """Independent Laplace variables, in skewed coordinates."""
    size = int(random.integers(2, 4))
    rows = stats.special_ortho_group.rvs(size, random_state=random) * random.uniform(0.3, 3, size)
    terms = [f"({dot(row)} - {random.normal()})" for row in rows]
    cut = random.uniform(0.1, 4)
    return Job(flat(size), "".join(f" - abs{term}" for term in terms), {
        "square": mean(f"{terms[0]}^2", 2, math.sqrt(20)),
        "tail": probability(f"{terms[1]} > {cut}", math.exp(-cut) / 2),
    })


def dirichlet(random: Generator) -> Job:
    """Each share has a beta law, which may be infinite at its ends."""
    counts = [log_uniform(random, 0.3, 30) for _ in range(random.integers(2, 6))]
    first, second = (stats.beta(count, sum(counts) - count) for count in counts[:2])
    cut = second.isf(log_uniform(random, 0.005, 0.5))
    log_density = " + ".join(f"{count - 1} * log(x{k + 1})" for k, count in enumerate(counts))
    return Job(f"{{type: simplex, size: {len(counts)}}}", log_density, {
        "share": mean("x1", first.mean(), first.std()),
        "tail": probability(f"x2 > {cut}", second.sf(cut)),
    })


def student(random: Generator) -> Job:
    """Each projection is Student's, and the squared distance is a multiple of Fisher's F."""
    size, freedom = int(random.integers(2, 5)), random.uniform(2.5, 8)
    centre, across = 3 * random.normal(size=size), direction(random, size)
    cut, square = log_uniform(random, 0.3, 10), squared_distance(centre)
    return Job(flat(size), f"-{(freedom + size) / 2} * log(1 + {square} / {freedom})", {
        "mean": mean("x1", centre[0], math.sqrt(freedom / (freedom - 2))),
        "tail": probability(f"{dot(across)} > {across @ centre + cut}", stats.t.sf(cut, freedom)),
        "far": probability(f"{square} > {size * cut}", stats.f.sf(cut, size, freedom)),
    })


def mixture(random: Generator) -> Job:
    """Normal densities of unequal width and weight."""
    size, parts = int(random.integers(2, 5)), int(random.integers(2, 5))
    centres, shares = 2.5 * random.normal(size=(parts, size)), random.dirichlet([2] * parts)
    scales = np.array([log_uniform(random, 0.2, 2) for _ in range(parts)])
    across, cut = direction(random, size), random.normal()
    terms = [f"{share / scale**size} * exp(-{squared_distance(centre)} / {2 * scale**2})"
             for share, centre, scale in zip(shares, centres, scales)]
    first = float(shares @ centres[:, 0])
    return Job(flat(size), f"log({' + '.join(terms)})", {
        "mean": mean("x1", first, math.sqrt(shares @ ((centres[:, 0] - first)**2 + scales**2))),
        "side": probability(
            f"{dot(across)} > {across @ (shares @ centres) + cut}",
            shares @ stats.norm.sf((cut + (shares @ centres - centres) @ across) / scales)),
    })


FAMILIES: dict[str, Callable[[Generator], Job]] = {
    "normal2": lambda random: normal(random, 2),
    "normal3": lambda random: normal(random, 3),
    "normal4": lambda random: normal(random, 4),
    "normal5-12": lambda random: normal(random, int(random.integers(5, 13))),
    **{family.__name__: family
       for family in (sphere, rotations, torus, truncated, kinked, dirichlet, student, mixture,
                      boxed, ordered)},
}


def text(job: Job) -> str:
    answers = job.answers.items()
    return "\n".join([
        *(f"# truth {name} {a.truth:.11e} {a.tolerance:.1e}" for name, a in answers),
        f"manifold: {job.manifold}",
        f'density: {{type: expression, log: "{job.log_density}"}}',
        "integrands:",
        *(f'  {name}: "{a.formula}"' for name, a in answers),
        "",
    ])


def main(folder: str, seed: str, count: str, *chosen: str) -> None:
    Path(folder).mkdir(parents=True, exist_ok=True)
    for name in chosen or FAMILIES:
        random = np.random.default_rng([int(seed), list(FAMILIES).index(name)])
        for number in range(int(count)):
            Path(folder, f"{name}-{number:03}.yaml").write_text(text(FAMILIES[name](random)))


if __name__ == "__main__":
    if len(sys.argv) < 4 or not set(sys.argv[4:]) <= set(FAMILIES):
        sys.exit(f"{__doc__}\nThe families are {', '.join(FAMILIES)}.")
    main(*sys.argv[1:])
