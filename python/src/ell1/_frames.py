"""Reads the frames of pandas, polars and Arrow by what they offer, so that none is imported."""

from __future__ import annotations

from typing import Any

import numpy as np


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
