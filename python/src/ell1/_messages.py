"""The one message in the shared memory: a tree of values, each led by a tag.

The other half is Messages.java, in the module jobs.
"""

from __future__ import annotations

from typing import Any, Callable

import numpy as np
from numpy.typing import NDArray

from ._memory import SharedMemory
from ._values import Callback, Named, Sparse, Table

NULL, BOOLEAN, LONG, DOUBLE, TEXT, LIST, MAP, DENSE, SPARSE, NAMED, OPERATOR, TABLE = range(12)
BYTES, TILED = range(12, 14)

#: Rows transposed at a time, so that their cache lines stay in the cache.
_STRIP = 256

#: A matrix with more values is sent in tiles of this size, 4 MB, so that only Java has a copy.
_TILE = 1 << 19

#: Answers a question of Java's about the message, by the next message.
Responder = Callable[[Any], Any]


def write(memory: SharedMemory, value: Any) -> list[Responder]:
    """Replace the message. Return what Java may call back, by its place in this list."""
    callbacks: list[Responder] = []
    memory.position = 0
    _write(memory, value, callbacks)
    return callbacks


def read(memory: SharedMemory) -> Any:
    """Return a copy of the message."""
    memory.position = 0
    return _read(memory)


def _write(memory: SharedMemory, value: Any, callbacks: list[Responder]) -> None:
    if isinstance(value, str):
        memory.write_longs(TEXT)
        memory.write_text(value)
    elif isinstance(value, bytes):
        memory.write_longs(BYTES)
        memory.write_bytes(value)
    elif isinstance(value, int):
        memory.write_longs(BOOLEAN if isinstance(value, bool) else LONG, value)
    elif isinstance(value, float):
        memory.write_longs(DOUBLE)
        memory.write_double(value)
    elif isinstance(value, list):
        memory.write_longs(LIST, len(value))
        for item in value:
            _write(memory, item, callbacks)
    elif isinstance(value, dict):
        memory.write_longs(MAP, len(value))
        for key, item in value.items():
            memory.write_text(key)
            _write(memory, item, callbacks)
    elif isinstance(value, Named):
        memory.write_longs(NAMED, len(value.columns))
        for name in (*value.columns, value.source):
            memory.write_text(name)
        _write(memory, value.array, callbacks)
    elif isinstance(value, Sparse):
        is_complex = value.values.dtype.kind == "c"
        memory.write_longs(SPARSE, is_complex, *value.shape, len(value.values))
        memory.view(value.starts.shape, np.int32)[:] = value.starts
        memory.view(value.indices.shape, np.int32)[:] = value.indices
        memory.view(value.values.shape, complex if is_complex else float)[:] = value.values
    elif isinstance(value, Table):
        memory.write_longs(TABLE, len(value.columns))
        memory.write_text(value.source)
        for column in value.columns:
            memory.write_text(column.name)
            memory.write_longs(column.is_typed_as_text)
            _write(memory, column.cells, callbacks)
            _write(memory, column.levels, callbacks)
    elif isinstance(value, Callback):
        memory.write_longs(OPERATOR, value.is_complex, value.rows, value.columns, len(callbacks))
        callbacks.append(lambda question: value.apply(*question))
    elif value.ndim == 2 and value.size > _TILE:
        rows = len(value) if value.flags.f_contiguous else max(_STRIP, _TILE // value.shape[1])
        rows = min(rows, len(value), _TILE)
        tile = rows, _TILE // rows
        memory.write_longs(TILED, value.dtype.kind == "c", *value.shape, *tile, len(callbacks))
        callbacks.append(lambda at: value[at[0]:at[0] + tile[0], at[1]:at[1] + tile[1]])
    else:
        _write_dense(memory, value)


def _write_dense(memory: SharedMemory, array: NDArray[Any]) -> None:
    """Write a matrix column by column, as Java stores it, and any other array row by row."""
    is_complex = array.dtype.kind == "c"
    dtype = complex if is_complex else float
    memory.write_longs(DENSE, is_complex, array.ndim, *array.shape)
    if array.ndim != 2:
        memory.view(array.shape, dtype)[...] = array
    elif array.strides[0] <= array.strides[1]:
        memory.view(array.shape[::-1], dtype)[...] = array.T
    else:
        target = memory.view(array.shape[::-1], dtype).T
        for start in range(0, len(array), _STRIP):
            target[start:start + _STRIP] = array[start:start + _STRIP]


def _read(memory: SharedMemory) -> Any:
    tag = memory.read_long()
    if tag == NULL:
        return None
    if tag == DOUBLE:
        return memory.read_double()
    if tag == TEXT:
        return memory.read_text()
    if tag == BYTES:
        return memory.read_bytes()
    word = memory.read_long()
    if tag == LIST:
        return [_read(memory) for _ in range(word)]
    if tag == MAP:
        return {memory.read_text(): _read(memory) for _ in range(word)}
    if tag == DENSE:
        shape = tuple(memory.read_long() for _ in range(memory.read_long()))
        return memory.view(shape, complex if word else float).copy()
    return bool(word) if tag == BOOLEAN else word
