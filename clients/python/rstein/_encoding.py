"""Python's values as the child reads them, with every bit."""
import base64
import math
import os
import re
from pathlib import Path
from typing import Any, Mapping

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError

Array = NDArray[np.float64]
DOUBLE = "<f8"
CHAIN_COLUMNS = ("chain", ".chain", "chain__")
TABLE_KEY = re.compile(r"(^|\.)(file|data|points|scores|evaluations)$")


def encode(numbers: Array) -> str:
    return base64.b64encode(numbers.astype(DOUBLE, copy=False).tobytes()).decode()


def decode(text: str) -> Array:
    return np.frombuffer(bytearray(base64.b64decode(text)), DOUBLE)


def plain(value: Any, path: str, tables: dict[str, Any]) -> Any:
    """Returns a job's value as JSON holds it, and moves each array that stands for a file."""
    if isinstance(value, Mapping):
        keys = {}
        for key, inner in value.items():
            place = f"{path}.{key}".lstrip(".")
            if path != "integrands" and TABLE_KEY.search(place) and _is_table(inner, place):
                tables[place.removesuffix(".file") + ".file"] = inner
            else:
                keys[key] = plain(inner, place, tables)
        return keys
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, (list, tuple, range)):
        return [plain(item, f"{path}.{index}", tables) for index, item in enumerate(value)]
    if isinstance(value, float) and not math.isfinite(value):
        return str(value).replace("inf", "Infinity")
    if value is None or isinstance(value, (str, int, float)):
        return value
    raise InputError(f"{path} cannot be a {type(value).__name__}; only log_density, gradient and "
                     "integrands can be functions")


def _is_table(value: Any, place: str) -> bool:
    is_columns = isinstance(value, Mapping) and place.endswith("file")
    return is_columns or isinstance(value, (list, tuple)) or hasattr(value, "__array__")


def _column(values: Any, name: str) -> Array:
    """A column of text keeps its place, so that columns can be chosen by number."""
    try:
        return np.asarray(values, float)
    except (TypeError, ValueError):
        if name in CHAIN_COLUMNS:
            return np.asarray(np.unique(np.asarray(values, str), return_inverse=True)[1], float)
        return np.full(np.shape(values), np.nan)


def _rows_and_names(table: Any) -> tuple[Array, list[str]]:
    keys = getattr(getattr(table, "dtype", None), "names", None)
    if isinstance(table, Mapping) or hasattr(table, "columns"):
        keys = list(getattr(table, "columns", table))
    if keys is None:
        rows, names = np.asarray(table, float), []
    else:
        rows = np.stack([_column(table[key], key) for key in keys], axis=-1)
        # A data frame numbers the columns that nobody has named.
        names = [] if list(keys) == list(range(len(keys))) else [str(key) for key in keys]
    if rows.ndim == 3:
        chains, length, width = rows.shape
        names = [*(names or (f"x{k + 1}" for k in range(width))), "chain__"]
        rows = np.column_stack([rows.reshape(-1, width), np.repeat(np.arange(chains), length)])
    if rows.size == 0 or rows.ndim not in (1, 2):
        raise ValueError(f"its shape is {rows.shape}")
    return rows.reshape(len(rows), -1), names


def write_table(table: Any, place: str, file: Path) -> dict[str, Any]:
    try:
        rows, names = _rows_and_names(table)
    except (TypeError, ValueError) as cause:
        raise InputError(f"{place} is no table of numbers ({cause}); give a data frame, or an "
                         "array of (row, column) or of (chain, draw, parameter)") from None
    np.ascontiguousarray(rows, DOUBLE).tofile(file)
    return {"file": str(file), "width": rows.shape[1], "names": names, "firstRow": 0}
