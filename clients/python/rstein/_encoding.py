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


def as_numbers(values: Any) -> Array:
    """A masked value is missing."""
    if isinstance(values, np.ma.MaskedArray):
        return np.where(values.mask, np.nan, np.asarray(values, float))
    return np.asarray(values, float)


def _column(values: Any, name: str) -> Array:
    """A column of text keeps its place, so that columns can be chosen by number."""
    try:
        return as_numbers(values)
    except (TypeError, ValueError):
        if name in CHAIN_COLUMNS:
            return np.asarray(np.unique(np.asarray(values, str), return_inverse=True)[1], float)
        return np.full(np.shape(values), np.nan)


def _column_names(table: Any) -> Any:
    if isinstance(table, Mapping) or hasattr(table, "columns"):
        return list(getattr(table, "columns", table))
    return getattr(getattr(table, "dtype", None), "names", None)


def _rows_and_names(table: Any) -> tuple[Array, list[str]]:
    keys = _column_names(table)
    if keys is None:
        rows, names = as_numbers(table), []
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


def _is_missing(cell: Any) -> bool:
    return cell is None or cell is np.ma.masked or str(cell) in (
        "nan", "<NA>", "NaT") and not isinstance(cell, str)


def _is_labels(column: Any) -> bool:
    kind = str(getattr(column, "dtype", "")).lower()
    return kind.startswith(("categor", "enum")) or not kind.startswith(("float", "int")) and any(
        isinstance(cell, str) for cell in column)


def _coded(table: Any) -> tuple[Any, dict[str, list[str]]]:
    """Replaces each label by its place among its column's labels, and returns those too."""
    keys = _column_names(table)
    if keys is None:
        return table, {}
    columns, labels = {}, {}
    for key in keys:
        columns[key] = column = table[key]
        if isinstance(key, str) and np.ndim(column) == 1 and _is_labels(column):
            places: dict[str, int] = {}
            columns[key] = [math.nan if _is_missing(cell) else
                            places.setdefault(str(cell), len(places)) for cell in column]
            labels[key] = list(places)
        elif np.ndim(column) == 1 and np.asarray(column).dtype == object:
            columns[key] = [math.nan if _is_missing(cell) else cell for cell in column]
    return columns, labels


def _arrays(value: Any) -> Any:
    """Returns an array as JSON holds it, with null for what is missing."""
    if isinstance(value, Mapping) and not hasattr(value, "columns"):
        return {str(name): _arrays(inner) for name, inner in value.items()}
    if hasattr(value, "__array__"):
        array: Any = value if isinstance(value, np.ma.MaskedArray) else np.asarray(value, object)
        cells = array.tolist()
        if np.ndim(value) == 1 and _is_labels(value):
            return [None if _is_missing(cell) else str(cell) for cell in cells]
        value = cells
    if isinstance(value, (list, tuple, range)):
        return [_arrays(item) for item in value]
    return None if _is_missing(value) else plain(value, "data", {})


def place_data(data: Any, request: dict[str, Any], tables: dict[str, Any]) -> None:
    """Puts the argument `data` where its kind belongs: a file, a job's keys, arrays or a table."""
    sources = (str, os.PathLike, Mapping)
    if isinstance(data, (str, os.PathLike)):
        request["dataFile"] = os.fspath(data)
    elif isinstance(data, Mapping) and "file" in data:
        request["job"].update(plain({"data": data}, "", tables))
    elif isinstance(data, list) and all(isinstance(item, sources) for item in data):
        request["job"]["data"] = [plain(item, "source", tables) for item in data]
    elif isinstance(data, Mapping) and not _is_columns(data):
        request["arrays"] = _arrays(data)
    else:
        tables["data.file"] = data


def _is_columns(data: Mapping[str, Any]) -> bool:
    try:
        shapes = {np.shape(value) for value in data.values()}
    except ValueError:
        return False
    return len(shapes) == 1 and len(shapes.pop()) == 1


def write_table(table: Any, place: str, file: Path) -> dict[str, Any]:
    try:
        table, labels = _coded(table) if place.endswith("data.file") else (table, {})
        rows, names = _rows_and_names(table)
    except (TypeError, ValueError) as cause:
        raise InputError(f"{place} is no table of numbers ({cause}); give a data frame, or an "
                         "array of (row, column) or of (chain, draw, parameter)") from None
    np.ascontiguousarray(rows, DOUBLE).tofile(file)
    return {"file": str(file), "width": rows.shape[1], "names": names, "labels": labels,
            "firstRow": 0}
