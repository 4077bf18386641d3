"""Other libraries' fits as draws, with gradients where the library can give them."""
import importlib
import subprocess
import sys
import tempfile
import warnings
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Mapping

import numpy as np

from ._encoding import Array, as_numbers
from ._errors import RsteinWarning


@dataclass
class Fit:
    """Every array starts with the axes (chain, draw)."""
    values: dict[str, Array]
    diverged: Any = None
    # The unconstrained draws, and the gradient of their log density.
    places: Array | None = None
    scores: Array | None = None
    log_weights: Array | None = None
    notes: list[str] = field(default_factory=list)

    def arguments(self, keys: dict[str, Any]) -> dict[str, Any]:
        """Returns the keys of a summary, with the user's own."""
        points: dict[str, Any] = {
            "weights": "none" if self.log_weights is None else ".log_weight",
            **keys.get("points", {})}
        columns, more = dict(self.values), {}
        if self.places is not None and self.scores is not None:
            self._drop_start(points.pop("burnin", 0))
            self._drop_faulty()
            # A name that ends in __ is not reported, and is no column unless it is chosen.
            columns = {f"u{k}__": own for k, own in enumerate(np.moveaxis(self.places, 2, 0))}
            points["columns"] = f"1-{len(columns)}"
            more = {"scores": self.scores.reshape(-1, len(columns)),
                    "_values": {name: own.ravel() for name, own in self.values.items()}}
        shape = next(iter(columns.values())).shape
        records = {"chain__": np.indices(shape)[0], "divergent__": self.diverged,
                   ".log_weight": self.log_weights}
        columns.update({name: own for name, own in records.items() if own is not None})
        draws = {name: np.ravel(own) for name, own in columns.items()}
        return {**keys, "points": points, "draws": draws, **more}

    def _drop_start(self, burnin: float) -> None:
        first = round(burnin * np.asarray(self.places).shape[1] if burnin < 1 else burnin)
        self.values = {name: own[:, first:] for name, own in self.values.items()}
        for name in ("diverged", "places", "scores"):
            if (own := getattr(self, name)) is not None:
                setattr(self, name, np.asarray(own)[:, first:])

    def _drop_faulty(self) -> None:
        faulty = [name for name, own in self.values.items() if not np.isfinite(own).all()]
        self.values = {name: own for name, own in self.values.items() if name not in faulty}
        if faulty:
            warnings.warn(RsteinWarning(
                "skipped-columns",
                f"left out {', '.join(faulty[:8])} for a value that is no finite number"))

    def with_gradients(self, places: Any, scores: Any) -> "Fit":
        places, scores = as_numbers(places), as_numbers(scores)
        if places.size and np.isfinite(places).all() and np.isfinite(scores).all():
            self.places, self.scores = places, scores
        else:
            self.notes.append("some gradients are not finite, so these are plain averages")
        return self


def read_fit(fit: Any, keys: dict[str, Any]) -> Fit | None:
    """Recognises a fit without importing its library, and takes its own keys from the user's."""
    libraries = {kind.__module__.split(".")[0] for kind in type(fit).__mro__}
    if "cmdstanpy" in libraries and hasattr(fit, "column_names"):
        return _cmdstan(fit, keys.pop("data", None))
    if "numpyro" in libraries:
        return _numpyro(fit)
    if "emcee" in libraries:
        walkers = np.swapaxes(fit.get_chain(), 0, 1)
        return Fit(_numbered(walkers, getattr(fit, "parameter_names", None)))
    if "dynesty" in libraries:
        results = getattr(fit, "results", fit)
        return Fit(_numbered(results["samples"][None]), log_weights=results["logwt"][None])
    if isinstance(fit, tuple) and len(fit) == 2:
        return _pymc(*sorted(fit, key=lambda part: not hasattr(part, "free_RVs")))
    if not libraries & {"arviz", "xarray"}:
        return None
    pymc = sys.modules.get("pymc")
    model = keys.pop("model", None) or (pymc and pymc.Model.get_context(error_if_none=False))
    return _pymc(model, fit) if model else _arviz(fit)


def _numbered(draws: Any, names: Any = None) -> dict[str, Array]:
    named = {own: name for name, own in (names or {}).items() if isinstance(own, int)}
    return {named.get(k, f"x{k + 1}"): as_numbers(draws[..., k]) for k in range(draws.shape[2])}


def _elements(name: str, array: Any, labels: list[Any] | None = None) -> dict[str, Array]:
    array = np.asarray(array)
    if array.dtype.kind not in "biuf":
        return {}
    labels = labels or [range(size) for size in array.shape[2:]]
    return {name + (f"[{','.join(str(own[k]) for own, k in zip(labels, index))}]" if index else ""):
            as_numbers(array[(..., *index)]) for index in np.ndindex(array.shape[2:])}


def _arviz(data: Any) -> Fit:
    values: dict[str, Array] = {}
    for name, own in getattr(data, "posterior", data).data_vars.items():
        own = own.transpose("chain", "draw", ...)
        values.update(_elements(str(name), own, [own[axis].values for axis in own.dims[2:]]))
    statistics = getattr(data, "sample_stats", {})
    return Fit(values, statistics["diverging"].values if "diverging" in statistics else None)


def _pymc(model: Any, trace: Any) -> Fit:
    fit, variables = _arviz(trace), model.free_RVs
    if not model.continuous_value_vars or any(own.name not in trace.posterior for own in variables):
        fit.notes.append("gradients need every parameter in the trace, so these are plain averages")
        return fit
    transforms = [model.rvs_to_transforms[own] for own in variables]
    # It is called too seldom to repay compiling.
    unconstrain = importlib.import_module("pytensor").function(variables, [
        own.copy() if transform is None else transform.forward(own, *own.owner.inputs)
        for own, transform in zip(variables, transforms)], mode="FAST_COMPILE")
    gradient = model.compile_dlogp()
    draws = [trace.posterior[own.name].transpose("chain", "draw", ...).values for own in variables]
    names = [model.rvs_to_values[own].name for own in variables]
    shape = draws[0].shape[:2]
    points = [dict(zip(names, unconstrain(*(own[index] for own in draws))))
              for index in np.ndindex(shape)]
    places = [np.concatenate([np.ravel(point[own.name]) for own in model.continuous_value_vars])
              for point in points]
    return fit.with_gradients(
        np.reshape(places, (*shape, -1)), np.reshape(list(map(gradient, points)), (*shape, -1)))


def _numpyro(mcmc: Any) -> Fit:
    jax, util = map(importlib.import_module, ("jax", "numpyro.infer.util"))
    samples = mcmc.get_samples(group_by_chain=True)
    if not isinstance(samples, Mapping):
        return Fit(_elements("x", samples))
    fit = Fit({key: column for name, own in samples.items()
               for key, column in _elements(name, own).items()},
              mcmc.get_extra_fields(group_by_chain=True).get("diverging"))
    model = getattr(mcmc.sampler, "model", None)
    if model is None or not hasattr(mcmc.last_state, "z_grad"):
        fit.notes.append("only NUTS and HMC on a model give gradients, so these are plain averages")
        return fit
    # NumPyro keeps the model's arguments nowhere else.
    given = (model, mcmc._args, mcmc._kwargs)

    def at(draw: Any) -> Any:
        place = util.unconstrain_fn(*given, draw)
        slope = jax.grad(lambda own: -util.potential_energy(*given, own))(place)
        return [jax.numpy.concatenate([part[name].ravel() for name in sorted(place)])
                for part in (place, slope)]

    return fit.with_gradients(
        *jax.jit(jax.vmap(jax.vmap(at)))({name: samples[name] for name in mcmc.last_state.z}))


def _cmdstan(stan: Any, data: Any) -> Fit:
    draws = stan.draws() if hasattr(stan, "draws") else np.asarray(stan.variational_sample)
    draws = np.swapaxes(draws.reshape(len(draws), -1, draws.shape[-1]), 0, 1)
    columns = dict(zip(stan.column_names, np.moveaxis(draws, 2, 0)))
    fit = Fit({name: own for name, own in columns.items() if not name.endswith("__")},
              columns.get("divergent__"))
    if "energy__" not in columns:
        return fit
    with tempfile.TemporaryDirectory(prefix="rstein") as folder:
        files = stan.runset.diagnostic_files
        if not all(files):
            files = _repeat(stan, data, Path(folder))
        tables = [_diagnostics(Path(file))[-draws.shape[1]:] for file in files if file]
    records = sum(name.endswith("__") for name in columns)
    if len(tables) != len(draws) or not all(
            np.array_equal(table[:, 0], lp) for table, lp in zip(tables, columns["lp__"])):
        fit.notes.append("these are plain averages; for Stan's gradients, give the fit's data as "
                         "data=, or sample with save_latent_dynamics=True")
        return fit
    places, _, energy_slopes = np.split(np.stack(tables)[..., records:], 3, axis=2)
    return fit.with_gradients(places, -energy_slopes)


def _diagnostics(file: Path) -> Array:
    rows = [line for line in file.read_text().splitlines() if line and not line.startswith("#")]
    return np.loadtxt(rows[1:], delimiter=",", ndmin=2)


def _repeat(stan: Any, data: Any, folder: Path) -> list[str]:
    """Stan shows unconstrained draws only while it samples, so its seeds are run again."""
    if isinstance(data, Mapping):
        importlib.import_module("cmdstanpy").write_stan_json(str(folder / "data.json"), data)
        data = folder / "data.json"

    def chain(index: int) -> str:
        words = stan.runset.cmd(index)
        if data is not None and "data" in words:
            words[words.index("data") + 1] = f"file={data}"
        file, output = folder / f"gradients{index}.csv", words.index("output") + 1
        words[output:output + 1] = [f"file={folder}/draws{index}.csv", f"diagnostic_file={file}"]
        try:
            subprocess.run(words, capture_output=True, check=True)
        except (OSError, subprocess.CalledProcessError):
            return ""
        return str(file)

    if stan.runset.one_process_per_chain:
        with ThreadPoolExecutor() as pool:
            return list(pool.map(chain, range(stan.chains)))
    return [str(folder / f"gradients0_{k}.csv") for k in stan.chain_ids] if chain(0) else []
