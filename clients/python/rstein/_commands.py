"""The five commands."""
import os
import sys
import tempfile
import warnings
from pathlib import Path
from typing import Any, Callable, Iterable, Mapping, TypeVar, cast

from ._child import Child, Message, take_child
from ._encoding import place_data, plain, write_table
from ._errors import InputError
from ._fits import read_fit
from ._functions import Function, Functions
from ._results import Discrepancy, GoodnessOfFit, Groups, Outcome, Result, Summary, Thinning

File = str | os.PathLike[str]
Job = File | Mapping[str, Any] | None
Progress = Callable[[str, float], object]
AnyOutcome = TypeVar("AnyOutcome", bound=Outcome)


def run(job: Job = None, **keys: Any) -> Result:
    """Estimates the mean of each integrand.

    `job` names a job file, or is a dict of a job's keys. Each other argument is a key of the
    job, and replaces the file's, except for these:

    draws, scores          an array or data frame, in place of a file
    data                   a file, a data frame, a dict of arrays, or a list of files and dicts
    log_density, gradient  functions of a point; integrands may be functions too
    vectorized             whether the functions take an array with a row for each point
    journal                a file that keeps each evaluation
    progress               True, or a function of the stage and the fraction done
    allow_external         whether the job may run programs and reach a network
    plugins                folders of plugin jars

    With the key `by`, it returns `Groups`.
    """
    return _compute(Result, {"command": "run"}, job, **keys)


def summary(job: Any = None, *, level: float = 0.95, **keys: Any) -> Summary:
    """Gives intervals, credible regions, modes and the evidence. It takes what `run` does.

    In place of a job it takes a fit of CmdStanPy, NumPyro, emcee or dynesty, or an ArviZ object.
    PyMC's trace gains from its `model`, and CmdStanPy's fit from the `data` that it was given.
    """
    request = {"command": "summary", "level": float(level)}
    fit = read_fit(job, keys)
    if fit is None:
        return _compute(Summary, request, job, **keys)
    result = _compute(Summary, request, None, **fit.arguments(keys))
    result.notes += fit.notes
    result._fitted = fit.values if fit.scores is not None else None
    return result


def ksd(job: Job = None, **keys: Any) -> Discrepancy:
    """Measures the points' kernel Stein discrepancy. It takes what `run` does."""
    return _compute(Discrepancy, {"command": "ksd"}, job, **keys)


def thin(job: Job = None, *, count: int, **keys: Any) -> Thinning:
    """Picks `count` of the points. It takes what `run` does."""
    return _compute(Thinning, {"command": "thin", "count": int(count)}, job, **keys)


def test(job: Job = None, **keys: Any) -> GoodnessOfFit:
    """Tests whether the points come from the density. It takes what `run` does."""
    return _compute(GoodnessOfFit, {"command": "test"}, job, **keys)


# Otherwise pytest would collect it from any module that imports it by name.
setattr(test, "__test__", False)


def _progress_printer() -> Progress:
    last = ""

    def show(stage: str, fraction: float) -> None:
        nonlocal last
        if (line := f"{stage}: {10 * int(10 * fraction)}%") != last:
            print(last := line, file=sys.stderr)

    return show


def _compute(
    kind: type[AnyOutcome], request: Message, job: Job, /, *,
    draws: Any = None, scores: Any = None, data: Any = None, _values: Any = None,
    log_density: Function | None = None, gradient: Function | None = None,
    vectorized: bool = False, vectorised: bool = False,
    journal: File | None = None, progress: bool | Progress = False,
    allow_external: bool = False, plugins: File | Iterable[File] = (), **keys: Any,
) -> AnyOutcome:
    if isinstance(job, Mapping):
        keys, job = {**job, **keys}, None
    if not isinstance(job, (str, os.PathLike, type(None))):
        raise InputError("job must name a job file; give an array as draws=")
    if not all(f is None or callable(f) for f in (log_density, gradient)):
        raise InputError("log_density and gradient must be functions; give a formula as density=")
    if gradient is not None and log_density is None:
        raise InputError("gradient must be given with log_density")
    stated = keys.get("integrands")
    own = {name: f for name, f in stated.items() if callable(f)} if isinstance(stated, dict) else {}
    if own:
        keys["integrands"] = {**keys["integrands"], **dict.fromkeys(own, 0)}
    functions = Functions(log_density, gradient, own, vectorized or vectorised)
    keys.update({"points.file": draws, "points.scores.file": scores})
    if isinstance(draws, (str, os.PathLike)):
        keys["points.type"] = "file"

    tables: dict[str, Any] = {}
    request.update(
        job=plain({key: value for key, value in keys.items() if value is not None}, "", tables),
        file=job and os.fspath(job), journal=journal and os.fspath(journal), functions=list(own),
        plugins=[os.fspath(folder) for folder in
                 ([plugins] if isinstance(plugins, (str, os.PathLike)) else plugins)],
        allowExternal=allow_external is True, progress=bool(progress))
    if _values:
        tables["values.file"] = _values
    if data is not None:
        place_data(data, request, tables)
    if log_density is not None:
        identity = functions.identity() if journal else ""
        request["density"] = {"gradient": gradient is not None, "identity": identity,
                              "vectorized": functions.vectorized}
    reply, child = _ask(
        request, tables, functions, progress if callable(progress) else _progress_printer())
    outcome: Outcome
    if "groups" in reply["result"]:
        outcome = Groups(kind, reply, child)
    else:
        outcome = kind(reply, child)
    for warning in outcome.warnings:
        warnings.warn(warning, stacklevel=3)
    return cast(AnyOutcome, outcome)


def _ask(request: Message, tables: dict[str, Any], functions: Functions,
         progress: Progress) -> tuple[Message, Child]:
    def listen(message: Message) -> Message | None:
        if "call" in message:
            return functions.answer(message)
        progress(message["progress"], message["fraction"])
        return None

    with tempfile.TemporaryDirectory(prefix="rstein") as folder:
        request["tables"] = {place: write_table(table, place, Path(folder, str(index)))
                             for index, (place, table) in enumerate(tables.items())}
        child = take_child()
        try:
            reply = child.converse(request, listen)
        except Exception:
            if functions.failure is None:
                raise
    if functions.failure is not None:
        raise functions.failure
    return reply, child
