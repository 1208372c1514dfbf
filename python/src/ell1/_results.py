"""What the functions return. These are plain data: they pickle, and hold on to nothing in Java."""

from __future__ import annotations

from dataclasses import dataclass, field, fields
from typing import Any, Mapping, TypeVar

from numpy.typing import NDArray

_Kind = TypeVar("_Kind", bound="Report")


class NotOptimalWarning(UserWarning):
    """An answer is not proved optimal."""


@dataclass(frozen=True, eq=False)
class Report:
    """The command's JSON report. Each of its keys is also an attribute, and lambda is ``lam``."""

    status: str
    report: dict[str, Any] = field(repr=False)
    #: The routine choices that were made, such as dropped rows. The logger "ell1" has them too.
    notes: list[str] = field(repr=False)

    @classmethod
    def _of(cls: type[_Kind], reply: Mapping[str, Any]) -> _Kind:
        known: Any = {**reply["report"], **reply}
        return cls(**{part.name: known.get(part.name) for part in fields(cls)})

    def __getattr__(self, name: str) -> Any:
        try:
            return self.__dict__["report"]["lambda" if name == "lam" else name]
        except KeyError:
            raise AttributeError(f"This {type(self).__name__} has no {name!r}.") from None

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self.report]


@dataclass(frozen=True, eq=False)
class Certificate(Report):
    """What an answer proves: the optimum lies between ``dual_value`` and ``objective``."""

    objective: float
    dual_value: float
    gap: float


@dataclass(frozen=True, eq=False)
class Result(Certificate):
    """An answer and its proof. With several right-hand sides, x and y have a column for each."""

    x: NDArray[Any]
    y: NDArray[Any] = field(repr=False)
    #: The names of the entries of x, if A had names for its columns.
    names: list[Any] = field(repr=False)
    #: The names of the columns of x: those of b, or the classes of the multinomial loss.
    column_names: list[Any] = field(repr=False)
    #: With a transform or a basis, the signal that x stands for, in the shape of ``size``.
    signal: NDArray[Any] | None = field(repr=False)

    def to_pandas(self) -> Any:
        """Return x as a series or a frame, indexed by its names."""
        import pandas

        if self.x.ndim == 1:
            return pandas.Series(self.x, self.names or None)
        return pandas.DataFrame(self.x, self.names or None, self.column_names or None)


@dataclass(frozen=True, eq=False)
class Picture(Report):
    """A recovered picture, in the shape and the units of the input. A scan's is complex."""

    gap: float
    x: NDArray[Any] = field(repr=False)
