"""Reads the frames of pandas, polars and Arrow by what they offer, so that none is imported."""

from __future__ import annotations

import os
from typing import Any, Mapping

import numpy as np


def readable(value: Any) -> Any:
    """Return anything that only speaks Arrow as an object of pyarrow, and all else as it is."""
    kind = type(value)
    is_stream = hasattr(kind, "__arrow_c_stream__")
    is_known = kind.__module__.partition(".")[0] in ("pandas", "polars", "pyarrow")
    if hasattr(kind, "iloc") or not (is_stream or hasattr(kind, "__arrow_c_array__")):
        return value
    if is_known and not hasattr(kind, "read_all"):
        return value
    try:
        import pyarrow
    except ImportError:
        raise ValueError(f"Reading a {kind.__name__} needs pyarrow: pip install pyarrow") from None
    array = pyarrow.chunked_array(value if is_stream else [pyarrow.array(value)])
    is_frame = pyarrow.types.is_struct(array.type)
    return pyarrow.Table.from_struct_array(array) if is_frame else array


def levels(column: Any) -> list[Any]:
    """Return the categories of a column in their declared order, or none if it declares none."""
    return list(getattr(getattr(column, "dtype", None), "categories", []))


def column_names(value: Any) -> list[Any]:
    """Return the labels of a frame's columns, or none for anything else."""
    # The class is asked, since pandas also offers each column as an attribute.
    if hasattr(type(value), "collect"):
        raise ValueError("A lazy frame holds no data yet. Pass frame.collect().")
    if hasattr(type(value), "column_names"):
        return list(value.column_names)
    return list(value.columns) if hasattr(value, "columns") and hasattr(value, "dtypes") else []


def columns(frame: Any) -> list[Any]:
    """Return the columns of a frame."""
    if hasattr(type(frame), "column_names"):
        return list(frame.columns)
    if hasattr(type(frame), "get_columns"):
        return list(frame.get_columns())
    return [column for _, column in frame.items()]


def cells(column: Any) -> list[Any]:
    """Return a column's own objects, with None in its gaps. An integer keeps all its digits."""
    if hasattr(column, "to_pylist"):
        items = column.to_pylist()
    else:
        items = column.to_list() if hasattr(column, "to_list") else np.asarray(column, object)
    gaps = column.isna() if hasattr(column, "isna") else (item != item for item in items)
    return [None if is_gap else item for item, is_gap in zip(items, gaps)]


def is_typed_as_text(column: Any) -> bool:
    """Return whether a column holds categories or strings, even if they spell numbers."""
    kind = str(getattr(column, "dtype", getattr(column, "type", "")))
    if kind.lower().startswith(("categor", "dictionary", "enum")):
        return True
    array = np.asarray(column)
    return array.dtype.kind in "OSUT" and any(isinstance(item, (str, bytes)) for item in array.flat)


def find(frame: Any, name: Any) -> Any:
    """Return a frame's column as Java finds it: by its name, in any case, or its number from 1."""
    names = [str(label) for label in column_names(frame)]
    numbers = [str(k + 1) for k in range(len(names))]
    lower = [label.lower() for label in names]
    for keys, key in (names, str(name)), (lower, str(name).lower()), (numbers, str(name)):
        if key in keys:
            return columns(frame)[keys.index(key)]
    return None


def response(keywords: Mapping[str, Any]) -> Any:
    """Return the y among the keywords of a path, or None if it is not one column in memory."""
    y = keywords.get("rhs")
    if y is None:
        return find(keywords.get("data"), keywords.get("target"))
    return None if isinstance(y, (str, os.PathLike)) else y
