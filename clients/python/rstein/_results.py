"""Results, and what the child can still tell about them."""
import html
import importlib
import math
import weakref
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ._child import Child, Message
from ._encoding import Array, decode
from ._errors import InputError, RsteinWarning

FIGURES = ("mean", "sd", "lower", "median", "upper")
DIAGNOSTICS = {"rhat": "rhat", "ess_bulk": "essBulk", "ess_tail": "essTail", "gain": "gain"}


@dataclass(frozen=True)
class Figure:
    """A number and the half-width of its 95% interval. Either is NaN where none is sound."""
    value: float
    margin: float


@dataclass(frozen=True)
class Estimate(Figure):
    """An integrand's mean. `average` is the plain one, and `json` holds every field."""
    method: str
    average: float
    ksd: float
    json: Message = field(repr=False)


@dataclass(frozen=True)
class Quantity:
    """The diagnostics are NaN but for chains, and `gain` but for chains with gradients."""
    mean: Figure
    sd: Figure
    lower: Figure
    median: Figure
    upper: Figure
    rhat: float = math.nan
    ess_bulk: float = math.nan
    ess_tail: float = math.nan
    gain: float = math.nan


@dataclass(frozen=True)
class Factor:
    """A curved factor. The radius is in degrees, where distances on it are angles."""
    centre: tuple[float, ...]
    centred: bool
    radius: Figure
    volume: Figure


@dataclass(frozen=True)
class Mode:
    place: tuple[float, ...]
    mass: Figure


def _number(fields: Message, name: str) -> float:
    value = fields.get(name)
    return math.nan if value is None else float(value)


def _figure(fields: Message, name: str) -> Figure:
    figure = fields.get(name) or {}
    return Figure(_number(figure, "value"), _number(figure, "margin"))


def _quantity(fields: Message) -> Quantity:
    mean, sd, lower, median, upper = (_figure(fields, name) for name in FIGURES)
    return Quantity(mean, sd, lower, median, upper,
                    **{name: _number(fields, key) for name, key in DIAGNOSTICS.items()})


class Outcome:
    """What every command gives. `json` is the whole of the command's JSON."""

    def __init__(self, reply: Message, child: Child) -> None:
        self.json: Message = reply["result"]
        self.warnings = [RsteinWarning(w["code"], w["message"]) for w in self.json["warnings"]]
        self.notes: list[str] = self.json.get("notes", [])
        self.evaluations: dict[str, int] = self.json.get("evaluations", {})
        self._text: str = reply["text"].rstrip()
        self._id: int = reply["id"]
        self._child: Child | None = child
        weakref.finalize(self, child.release, self._id)

    def __repr__(self) -> str:
        return "\n".join([self._text, *(f"note: {note}" for note in self.notes)])

    def to_dict(self) -> dict[str, list[Any]]:
        """Returns the table's columns, which any library of data frames accepts."""
        return {name: [self.json[name]] for name in ("ksd", "pValue") if name in self.json}

    def to_frame(self) -> Any:
        """Returns the table as a data frame. This alone needs pandas."""
        return importlib.import_module("pandas").DataFrame(self.to_dict())

    def report(self) -> str:
        """Returns the report as a page of HTML."""
        return str(self._recall("report")["html"])

    def __getstate__(self) -> Message:
        """A copy keeps the figures, but not the process."""
        return {**self.__dict__, "_child": None}

    def _repr_html_(self) -> str | None:
        try:
            page = html.escape(self.report())
        except InputError:
            return None
        # A frame keeps the report's styles apart from the notebook's.
        return ('<div><iframe title="rstein report" sandbox="allow-scripts" '
                f'style="width:100%;height:40em;border:0" srcdoc="{page}"></iframe></div>')

    def _recall(self, command: str, **fields: int) -> Message:
        if self._child is None:
            raise InputError("a copy of a result keeps only its figures; run the job again")
        return self._child.recall({"command": command, "id": self._id, **fields})


class _Posterior(Outcome):
    # A fit's own parameters, by chain and draw, where the child has their unconstrained form.
    _fitted: dict[str, Array] | None = None

    def _named_draws(self, count: int) -> dict[str, Array]:
        if self._fitted:
            return {name: own.ravel()[np.arange(count) * own.size // count]
                    for name, own in self._fitted.items()}
        reply = self._recall("draws", count=int(count))
        return dict(zip(reply["names"], decode(reply["draws"]).reshape(-1, len(reply["names"])).T))

    def draws(self, count: int = 1000) -> Array:
        """Returns equally weighted draws, a row for each."""
        return np.column_stack(list(self._named_draws(count).values()))

    def to_arviz(self, count: int = 4000) -> Any:
        """Returns the draws as ArviZ holds them, with each variable's figures as its `attrs`."""
        arviz = importlib.import_module("arviz")
        draws = self._fitted or {name: own[None] for name, own in self._named_draws(count).items()}
        is_old = arviz.__version__.startswith("0.")
        data = arviz.from_dict(draws) if is_old else arviz.from_dict({"posterior": draws})
        table = self.to_dict()
        for row, name in enumerate(table.pop(next(iter(table)))):
            if name in draws:
                data.posterior[name].attrs.update({key: own[row] for key, own in table.items()})
        return data


class Result(_Posterior):
    def __init__(self, reply: Message, child: Child) -> None:
        super().__init__(reply, child)
        self.estimates = {
            name: Estimate(_number(own, "value"), _number(own, "margin"), own["method"],
                           _number(own, "average"), _number(own, "ksd"), own)
            for name, own in self.json["estimates"].items()}

    def weights(self) -> dict[str, Array]:
        """Returns the Stein fit's weights for each integrand."""
        return {name: decode(text) for name, text in self._recall("weights")["weights"].items()}

    def to_dict(self) -> dict[str, list[Any]]:
        return {"integrand": list(self.estimates), **{
            name: [getattr(estimate, name) for estimate in self.estimates.values()]
            for name in ("value", "margin", "method", "average")}}


class Summary(_Posterior):
    def __init__(self, reply: Message, child: Child) -> None:
        super().__init__(reply, child)
        self.level: float = self.json["level"]
        self.quantities = {
            name: _quantity(own) for name, own in self.json["quantities"].items()}
        self.factors = {name: Factor(tuple(own["centre"]), own["centred"],
                                     _figure(own, "radius"), _figure(own, "volume"))
                        for name, own in self.json["factors"].items()}
        self.modes = [Mode(tuple(own["place"]), _figure(own, "mass")) for own in self.json["modes"]]
        self.log_evidence = _figure(self.json, "logEvidence")
        further = self.json.get("figures", {})
        self.figures = {name: _figure(further, name) for name in further}

    def to_dict(self) -> dict[str, list[Any]]:
        columns: dict[str, list[Any]] = {"quantity": list(self.quantities)}
        for name in FIGURES:
            figures = [getattr(quantity, name) for quantity in self.quantities.values()]
            columns[name] = [figure.value for figure in figures]
            columns[name + "_margin"] = [figure.margin for figure in figures]
        for name, key in DIAGNOSTICS.items():
            if any(key in own for own in self.json["quantities"].values()):
                columns[name] = [getattr(quantity, name) for quantity in self.quantities.values()]
        return columns


class Discrepancy(Outcome):
    def __init__(self, reply: Message, child: Child) -> None:
        super().__init__(reply, child)
        self.ksd = _number(self.json, "ksd")


class GoodnessOfFit(Discrepancy):
    def __init__(self, reply: Message, child: Child) -> None:
        super().__init__(reply, child)
        self.p_value = _number(self.json, "pValue")


class Thinning(Discrepancy):
    """The rows count from 0, and run through the chains in turn."""

    def __init__(self, reply: Message, child: Child) -> None:
        super().__init__(reply, child)
        self.rows: list[int] = [row - 1 for row in self.json["rows"]]
        self._text = f"rows {' '.join(map(str, self.rows))}\n" + self._text.partition("\n")[2]

    def to_dict(self) -> dict[str, list[Any]]:
        return {"row": list(self.rows)}


class Groups(Outcome):
    """What `by` gives. `results` and `errors` hold the groups by their tuples of labels."""

    def __init__(self, kind: type[Outcome], reply: Message, child: Child) -> None:
        super().__init__(reply, child)
        self.by: list[str] = self.json["by"]
        self.results: dict[tuple[str, ...], Any] = {}
        self.errors: dict[tuple[str, ...], str] = {}
        for group in self.json["groups"]:
            labels = tuple(group["labels"].values())
            name = ", ".join(f"{column} = {label}" for column, label in zip(self.by, labels))
            if "error" in group:
                self.errors[labels] = group["error"]
                self.warnings.append(RsteinWarning("group-failed", f"{name}: {group['error']}"))
            else:
                self.results[labels] = kind({**reply, "result": group}, child)
                self.warnings += [RsteinWarning(own["code"], f"{name}: {own['message']}")
                                  for own in group["warnings"]]

    def to_dict(self) -> dict[str, list[Any]]:
        columns: dict[str, list[Any]] = {name: [] for name in self.by}
        for labels, result in self.results.items():
            own = result.to_dict()
            count = len(next(iter(own.values())))
            for name, label in zip(self.by, labels):
                columns[name] += [label] * count
            for name, cells in own.items():
                columns.setdefault(name + "_" * (name in self.by), []).extend(cells)
        return columns
