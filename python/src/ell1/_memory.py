"""The file that Python and Java both map. It has no name, so nothing can be left behind."""

from __future__ import annotations

import math
import mmap
import os
import struct
import sys
import tempfile
from typing import IO, Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

#: The file grows by this many bytes at a time. SharedMemory.java uses the same value.
SEGMENT = 1 << 26

#: Pages up to here are kept between calls, since fresh ones are slow to fill.
KEPT = 4 * SEGMENT


def _anonymous_file() -> IO[bytes]:
    file: IO[bytes]
    if hasattr(os, "memfd_create"):
        file = open(os.memfd_create("ell1"), "r+b", buffering=0)
    else:
        file = tempfile.TemporaryFile(buffering=0)
    if file.fileno() > 2:
        return file
    # A standard stream is closed, as in joblib's workers, and Java needs its number for a pipe.
    with file:
        return _anonymous_file()


class SharedMemory:
    """Reads and writes at a cursor. Every item starts at a multiple of eight bytes."""

    def __init__(self) -> None:
        self._file = _anonymous_file()
        self._file.truncate(SEGMENT)
        self._map = mmap.mmap(self.fileno(), 0)
        self._used = 0
        self.position = 0

    def fileno(self) -> int:
        return self._file.fileno()

    def path(self) -> str:
        """Return the name under which a child that inherits the file can open it."""
        return self._file.name if sys.platform == "win32" else f"/dev/fd/{self.fileno()}"

    def close(self) -> None:
        """Close the file. The map goes when the last array that views it does."""
        self._file.close()
        del self._map

    def release_pages(self) -> None:
        """Give the pages of a large message back to the system."""
        if self._used > KEPT and hasattr(mmap, "MADV_REMOVE"):
            self._map.madvise(mmap.MADV_REMOVE, KEPT, len(self._map) - KEPT)
        self._used = 0

    def _advance(self, size: int) -> int:
        start = self.position
        self.position += size + -size % 8
        if self.position > SEGMENT:
            self._used = max(self._used, self.position)
            if self.position > len(self._map):
                if self.position > os.fstat(self.fileno()).st_size:
                    self._file.truncate(self.position + -self.position % SEGMENT)
                self._map = mmap.mmap(self.fileno(), 0)
        return start

    def read_long(self) -> int:
        start = self._advance(8)
        return int(struct.unpack_from("=q", self._map, start)[0])

    def write_longs(self, *values: int) -> None:
        start = self._advance(8 * len(values))
        struct.pack_into(f"={len(values)}q", self._map, start, *values)

    def read_double(self) -> float:
        start = self._advance(8)
        return float(struct.unpack_from("=d", self._map, start)[0])

    def write_double(self, value: float) -> None:
        start = self._advance(8)
        struct.pack_into("=d", self._map, start, value)

    def read_bytes(self) -> bytes:
        size = self.read_long()
        start = self._advance(size)
        return self._map[start:start + size]

    def write_bytes(self, data: bytes) -> None:
        start = self._advance(8 + len(data))
        struct.pack_into(f"=q{len(data)}s", self._map, start, len(data), data)

    def read_text(self) -> str:
        return self.read_bytes().decode()

    def write_text(self, text: str) -> None:
        self.write_bytes(text.encode(errors="replace"))

    def view(self, shape: tuple[int, ...], dtype: DTypeLike) -> NDArray[Any]:
        """Return the next array, stored row by row, without a copy."""
        start = self._advance(math.prod(shape) * np.dtype(dtype).itemsize)
        return np.ndarray(shape, dtype, self._map, start)
