"""Writes reference.tsv: each model's log density at some points, by SciPy's own laws.

A line holds the job's name, the log density, and the point in the order of the model's parameters.
"""
import json
from pathlib import Path

import numpy as np
import pandas as pd
from scipy import special, stats
from scipy.spatial.transform import Rotation

HERE = Path(__file__).parent
RANDOM = np.random.default_rng(1)
normal = stats.norm.logpdf


def table(name):
    return pd.read_csv(HERE / f"{name}.csv")


def arrays(name):
    given = json.loads((HERE / f"{name}.json").read_text())
    return {key: np.array(value) for key, value in given.items()}


def reals(count=None):
    return RANDOM.normal(size=count)


def positives(count=None):
    return np.exp(reals(count) / 2)


def fisher(x, mean, k):
    return k * (x * mean).sum(-1) + np.log(k / (4 * np.pi * np.sinh(k)))


def langevin(x, mean, k):
    constant = np.exp(k) * (special.iv(0, 2 * k) - special.iv(1, 2 * k))
    return k * (x * mean).sum((-2, -1)) - np.log(constant * 16 * 2**0.5 * np.pi**2)


def cameras():
    data, r = arrays("cameras"), Rotation.random(6, random_state=RANDOM).as_matrix()
    relative = r[data["i"] - 1].transpose(0, 2, 1) @ r[data["j"] - 1]
    return [r], [langevin(r, r, 0), langevin(data["level"], r[0], 20),
                 langevin(data["seen"], relative, 10)]


def covariance():
    data, s, m = arrays("covariance"), np.cov(reals((4, 9))), reals(4)
    return [s, m], [stats.invwishart.logpdf(s, 7, data["scale"]),
                    stats.multivariate_normal.logpdf(m, data["origin"], s),
                    stats.multivariate_normal.logpdf(data["y"], m, s)]


def headings():
    k, theta = 4 * positives(), RANDOM.uniform(-np.pi, np.pi, 40)
    return [k, theta], [stats.gamma.logpdf(k, 2, scale=5), -np.log(2 * np.pi),
                        stats.vonmises.logpdf(np.diff(theta), k),
                        stats.vonmises.logpdf(table("headings").seen - theta, 3)]


def horseshoe():
    tau, local, b = positives(), positives(10), reals(10)
    return [tau, local, b], [stats.halfcauchy.logpdf([tau, *local]), normal(b, 0, tau * local),
                             normal(table("horseshoe").y, b)]


def hospitals():
    data, mu, tau, a = table("hospitals"), reals(), positives(), reals(22)
    return [mu, tau, a], [normal(mu, 0, 2), stats.halfnorm.logpdf(tau), normal(a, mu, tau),
                          stats.binom.logpmf(data.deaths, data.patients, special.expit(a))]


def intercepts():
    data, mu, tau, slope, sigma = table("intercepts"), reals(), positives(), reals(), positives()
    codes, labels = pd.factorize(data.county)
    a = reals(len(labels))
    return [mu, tau, a, slope, sigma], [
        normal(mu, 0, 5), stats.halfnorm.logpdf(tau), normal(a, mu, tau), normal(slope, 0, 2),
        stats.expon.logpdf(sigma), normal(data.radon, a[codes] + slope * data["floor"], sigma)]


def level():
    drift, noise, x = positives(), positives(), reals(60)
    return [drift, noise, x], [
        stats.halfnorm.logpdf(drift), stats.lognorm.logpdf(noise, 0.5), normal(x[0], 0, 5),
        normal(np.diff(x), 0, drift), normal(table("level").y, x, noise)]


def logistic():
    data, beta = arrays("logistic"), reals(10) / 4
    return [beta], [normal(beta, 0, 2.5),
                    stats.bernoulli.logpmf(data["y"], special.expit(data["X"] @ beta))]


def mixture():
    w, m, sigma = RANDOM.dirichlet([2, 2, 2]), 3 * reals(3), positives()
    parts = normal(table("mixture").y.to_numpy()[:, None], m, sigma)
    return [w, m, sigma], [stats.dirichlet.logpdf(w, [2, 2, 2]), normal(m, [-2, 0, 2], 5),
                           stats.lognorm.logpdf(sigma, 0.5), special.logsumexp(parts, 1, w)]


def regression():
    data, alpha, tau, beta, sigma = arrays("regression"), reals(), positives(), reals(12), 9.0
    return [alpha, tau, beta, sigma], [
        normal(alpha, 0, 10), stats.halfcauchy.logpdf(tau), normal(beta, 0, tau),
        stats.expon.logpdf(sigma, scale=5), normal(data["y"], alpha + data["X"] @ beta, sigma)]


def schools():
    data, mu, tau, theta = table("schools"), reals(), positives(), reals(8)
    return [mu, tau, theta], [normal(mu, 0, 5), stats.halfcauchy.logpdf(tau, scale=5),
                              normal(theta, mu, tau), normal(data.effect, theta, data.se)]


def sites():
    data, between, within, units = table("sites"), 40 * positives(), 70.0, reals((13, 3))
    units /= np.linalg.norm(units, axis=1, keepdims=True)
    dec, inc = np.radians(data.dec), np.radians(data.inc)
    seen = np.column_stack([np.cos(inc) * np.cos(dec), np.cos(inc) * np.sin(dec), np.sin(inc)])
    field, m = units[0], units[1:]
    return [field, between, within, m], [
        -np.log(4 * np.pi), stats.expon.logpdf([between, within], scale=[50, 100]),
        fisher(m, field, between), fisher(seen, m[pd.factorize(data.site)[0]], within)]


def tumours():
    data, rate, weight, p = table("tumours"), 0.2, 9 * positives(), RANDOM.uniform(size=30)
    return [rate, weight, p], [stats.gamma.logpdf(weight, 2, scale=10),
                               stats.beta.logpdf(p, rate * weight, (1 - rate) * weight),
                               stats.binom.logpmf(data.cases, data["size"], p)]


with open(HERE / "reference.tsv", "w") as out:
    for job in 2 * sorted(path.stem for path in HERE.glob("*.yaml")):
        point, terms = globals()[job]()
        numbers = [sum(map(np.sum, terms)), *np.concatenate([np.ravel(part) for part in point])]
        print(job, *(repr(float(number)) for number in numbers), sep="\t", file=out)
