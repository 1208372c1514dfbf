"""Turns what a user passes into the few kinds of value that can be sent to Java.

SciPy and PyLops are recognised by what their objects offer, so neither is imported.
"""

from __future__ import annotations

import os
from dataclasses import dataclass, field
from typing import Any, Mapping

import numpy as np
from numpy.typing import NDArray

from . import _frames

_MOST_INDICES = 2**31 - 1

#: From here on a double rounds integers.
_LEAST_ROUNDED = 2**53


@dataclass(frozen=True)
class Sparse:
    """A matrix in compressed columns."""

    shape: tuple[int, int]
    starts: NDArray[Any]
    indices: NDArray[Any]
    values: NDArray[Any]


@dataclass(frozen=True)
class Named:
    """An array, with what messages call it and the names of its columns."""

    source: str
    columns: list[str]
    array: NDArray[Any] | Sparse


@dataclass(frozen=True)
class Column:
    """Numbers or texts. A missing cell is NaN, or an empty text."""

    name: str
    #: Whether texts that spell numbers are codes. Otherwise they are numbers with all their digits.
    is_typed_as_text: bool
    cells: NDArray[Any] | list[str]
    #: The order of its levels, if it has one.
    levels: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Table:
    """Columns, with what messages call them."""

    source: str
    columns: list[Column]


class Callback:
    """An operator that stays in Python: anything with shape, dtype, matvec and rmatvec."""

    def __init__(self, source: str, operator: Any) -> None:
        self._source = source
        self._operator = operator
        self.rows, self.columns = (int(side) for side in operator.shape)
        self.is_complex = np.dtype(getattr(operator, "dtype", None)).kind == "c"

    def apply(self, adjoint: bool, vector: NDArray[Any]) -> NDArray[Any]:
        method, size = ("rmatvec", self.columns) if adjoint else ("matvec", self.rows)
        name = f"{self._source}.{method}"
        try:
            product = numbers(name, getattr(self._operator, method)(vector)).ravel()
        except NotImplementedError as missing:
            raise ValueError(f"{name} is not defined. ell1 needs both products.") from missing
        if product.size != size:
            raise ValueError(f"{name} returned {product.size} values, not {size}.")
        if product.dtype.kind == "c" and not self.is_complex:
            if product.imag.any():
                raise ValueError(f"{name} returned complex values. Give it a complex dtype.")
            return product.real
        return product.astype(complex if self.is_complex else float, copy=False)


def numbers(source: str, value: Any) -> NDArray[Any]:
    """Return an array of a numeric dtype, in which a missing or masked value is NaN."""
    try:
        if _frames.column_names(value) and not hasattr(value, "iloc"):
            return np.array([numbers(source, column) for column in _frames.columns(value)]).T
        array: NDArray[Any] = np.asarray(value)
        if array.dtype.kind == "O":
            array = _from_objects(value, array)
    except (TypeError, ValueError) as fault:
        raise ValueError(f"{source} is not an array of numbers: {fault}") from None
    if array.dtype.kind not in "biufc":
        raise ValueError(f"{source} is not an array of numbers: its dtype is {array.dtype}.")
    mask = getattr(value, "mask", None)
    return np.where(mask, np.nan, array) if isinstance(mask, np.ndarray) else array


def _from_objects(value: Any, array: NDArray[Any]) -> NDArray[Any]:
    if hasattr(value, "isna"):
        array = np.where(np.asarray(value.isna()), np.nan, array)
    is_complex = any(isinstance(item, (complex, np.complexfloating)) for item in array.flat)
    return array.astype(complex if is_complex else float)


def _sparse(source: str, matrix: Any) -> Sparse:
    if max(matrix.nnz, *matrix.shape) > _MOST_INDICES:
        raise ValueError(f"{source} is too large: a sparse matrix holds under 2**31 entries.")
    columns = (matrix if len(matrix.shape) == 2 else matrix.reshape(-1, 1)).tocsc()
    if not columns.has_canonical_format:
        columns = columns.copy()
        columns.sum_duplicates()
    stored = columns.indptr[-1]
    values = numbers(source, columns.data[:stored])
    return Sparse(columns.shape, columns.indptr, columns.indices[:stored], values)


def has_text(value: Any) -> bool:
    """Return whether a frame or a vector holds labels that an array of doubles would lose."""
    if isinstance(value, (str, os.PathLike)) or hasattr(value, "tocsc") or hasattr(value, "matvec"):
        return False
    if _frames.column_names(value):
        return any(map(has_text, _frames.columns(value)))
    try:
        array = numbers("", value)
    except ValueError:
        return True
    if array.ndim != 1:
        return False
    is_long = (np.abs(array) >= _LEAST_ROUNDED).any() and any(
        isinstance(cell, (int, np.integer)) for cell in _frames.cells(value)
    )
    return bool(is_long) or _frames.is_typed_as_text(value)


def table(source: str, value: Any) -> Table:
    """Return a frame, or a vector of labels, as a table."""
    if names := _frames.column_names(value):
        pairs = zip(names, _frames.columns(value))
        return Table(source, [_column(f"{source}[{n!r}]", str(n), cells) for n, cells in pairs])
    cells = np.asarray(value, dtype=object)
    if cells.ndim != 1 or any(isinstance(cell, (list, np.ndarray)) for cell in cells):
        raise ValueError(f"{source} is neither an array of numbers, a list of labels nor a frame.")
    return Table(source, [_column(source, str(getattr(value, "name", None) or ""), value)])


def named_values(source: str, value: Any) -> Table | None:
    """Return a dict, a pandas series or a frame's only column as names beside values."""
    if hasattr(value, "iloc") and value.ndim == 2 and value.shape[1] == 1:
        value = value.iloc[:, 0]
    if isinstance(value, Mapping):
        names, value = list(value), np.array(list(value.values()), dtype=object)
    elif hasattr(value, "iloc") and value.ndim == 1:
        names = list(value.index)
    else:
        return None
    labels = Column("", True, [str(name) for name in names])
    return Table(source, [labels, _column(source, "", value)])


def text(cell: Any) -> str:
    """Return a label as Java gets it."""
    return "" if cell is None else (cell.decode() if isinstance(cell, bytes) else str(cell)).strip()


def _column(source: str, name: str, column: Any) -> Column:
    if has_text(column):
        texts = [text(cell) for cell in _frames.cells(column)]
        levels = [text(level) for level in _frames.levels(column)]
        return Column(name, _frames.is_typed_as_text(column), texts, levels)
    cells = numbers(source, column)
    if cells.dtype.kind == "c":
        raise ValueError(f"{source} holds complex numbers, but a table is real.")
    return Column(name, False, cells)


def sendable(source: str, value: Any) -> Any:
    """Return the value in a form that can be sent. Messages call it by the given name."""
    if isinstance(value, (bool, float, str)):
        return value
    if isinstance(value, int):
        return value if abs(value) < 2**63 else float(value)
    if isinstance(value, os.PathLike):
        return os.path.abspath(value)
    if hasattr(value, "tocsc"):
        return Named(source, [], _sparse(source, value))
    if hasattr(value, "matvec") and hasattr(value, "shape"):
        return Callback(source, value)
    array = numbers(source, value)
    if array.ndim == 0 and array.dtype.kind != "c":
        return sendable(source, array.item() if array.dtype.kind in "biu" else float(array))
    return Named(source, [str(name) for name in _frames.column_names(value)], array)
