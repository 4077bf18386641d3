"""The user's own functions, as the child calls them."""
import dis
import functools
import hashlib
import inspect
from dataclasses import dataclass
from types import CodeType
from typing import Any, Callable, Iterator, Mapping

import numpy as np

from ._child import Message
from ._encoding import Array, decode, encode
from ._errors import InputError

Function = Callable[[Array], Any]
DEEPEST_DATA = 6  # How far a fingerprint follows functions and containers.
ASSIGNMENTS = ("STORE_GLOBAL", "STORE_DEREF", "STORE_ATTR")


@dataclass
class Functions:
    log_density: Function | None
    gradient: Function | None
    integrands: Mapping[str, Function]
    vectorized: bool
    failure: Exception | None = None

    def answer(self, call: Message) -> Message:
        """Answers a call. An exception is kept, to be raised once the child has wound up."""
        try:
            if self.failure is None:
                return {"values": encode(self._values(call))}
        except Exception as failure:
            self.failure = failure
        return {"failed": True}

    def _values(self, call: Message) -> Array:
        points = decode(call["points"]).reshape(-1, call["width"])
        if call["call"] == "integrand" or self.log_density is None:
            name = call["name"]
            return self._apply(self.integrands[name], f"the integrand {name}", points, 1)
        logs = self._apply(self.log_density, "log_density", points.copy(), 1)
        if self.gradient is None:
            return logs
        # Where the density is zero there is no gradient to ask for.
        inside = np.isfinite(logs[:, 0])
        slopes = np.zeros_like(points)
        if inside.any():
            slopes[inside] = self._apply(self.gradient, "gradient", points[inside], call["width"])
        return np.hstack([logs, slopes])

    def _apply(self, function: Function, name: str, points: Array, each: int) -> Array:
        given = function(points) if self.vectorized else [np.ravel(function(x)) for x in points]
        try:
            values = np.asarray(given).astype(float, casting="same_kind")
        except (TypeError, ValueError):
            raise InputError(f"{name} must give {each} real number(s) for each point") from None
        if values.size != len(points) * each or len(points) > 1 and len(values) != len(points):
            raise InputError(f"{name} must give {each} number(s) for each of {len(points)} "
                             f"point(s), a row for each, but they have the shape {values.shape}")
        return values.reshape(len(points), each)

    def identity(self) -> str:
        """What tells one density from another in a journal: its code, and the data it names."""
        parts = _fingerprint([self.log_density, self.gradient], DEEPEST_DATA)
        return hashlib.sha256(b"|".join(parts)).hexdigest()


def _codes(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _codes(constant)


def _fingerprint(value: Any, depth: int) -> Iterator[bytes]:
    inner: list[Any] = []
    if isinstance(value, (str, int, float, np.generic)):
        yield repr(value).encode()
    elif hasattr(value, "__array__") and not inspect.isclass(value):
        array = np.asarray(value)
        yield repr(array.tolist()).encode() if array.dtype.hasobject else array.tobytes()
    elif inspect.isfunction(value) or inspect.ismethod(value):
        inner = _parts_of_function(value)
    elif isinstance(value, functools.partial):
        inner = [value.func, value.args, value.keywords]
    elif isinstance(value, (list, tuple, Mapping)):
        inner = list(value.values() if isinstance(value, Mapping) else value)
    else:
        yield str(getattr(value, "__name__", type(value).__name__)).encode()
        inner = [value.__call__] if callable(value) and inspect.ismethod(value.__call__) else []
    for part in inner if depth > 0 else []:
        yield from _fingerprint(part, depth - 1)


def _parts_of_function(function: Any) -> list[Any]:
    """What a function may change, such as a counter or a list of its calls, is no data."""
    codes = list(_codes(function.__code__))
    steps = [step for code in codes for step in dis.get_instructions(code)]
    scope = dict(function.__globals__, **inspect.getclosurevars(function).nonlocals)
    if inspect.ismethod(function):
        scope.update(getattr(function.__self__, "__dict__", {}))
    named = {name for code in codes for name in code.co_names + code.co_freevars}
    assigned = {step.argval for step in steps if step.opname in ASSIGNMENTS}
    data = [scope[name] for name in sorted(named.intersection(scope) - assigned)]
    if named & {"append", "extend"} or any(step.opname == "STORE_SUBSCR" for step in steps):
        data = [value for value in data if not isinstance(value, (list, dict))]
    return [[(code.co_code.hex(), code.co_names, code.co_consts) for code in codes],
            function.__defaults__, function.__kwdefaults__, *data]
