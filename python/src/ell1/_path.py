"""A path as a fitted model. It holds the text of its file, from which Java predicts."""

from __future__ import annotations

import json
import os
import re
import tempfile
from dataclasses import dataclass, field
from typing import Any, Mapping

import numpy as np
from numpy.typing import NDArray

from . import _display, _frames
from ._calls import call, jars, warned
from ._results import Report
from ._values import text

#: What Python calls the flags that a regression takes by position.
NAMES = {"data": "X", "matrix": "X", "rhs": "y"}

#: The key of a model's file that says of which type its classes were in Python.
_CLASS_TYPE = "class_type"


@dataclass(frozen=True, eq=False)
class Fits(Report):
    """Fits along a path of lambda, in the data's units."""

    #: One row a feature, and one column a lambda. Classes or several responses add an axis.
    coefficients: NDArray[Any] = field(repr=False)
    names: list[Any] = field(repr=False)


@dataclass(frozen=True, eq=False)
class Path(Fits):
    """Fits along a path of lambda, as a model that predicts.

    Wherever a method takes ``at``, that is "min" or "1se" after a validation, "aic", "bic", "last",
    or such as "lambda=25" and "alpha=0.1", which interpolate. The default is "min", or else "bic".
    """

    #: What the other folds predict for each row at lambda_min, or NaN if the row was never tested.
    held_out: NDArray[Any] | None = field(repr=False)
    _model: bytes = field(repr=False)
    _plugins: list[str] = field(repr=False)

    @classmethod
    def _fitted(cls, reply: dict[str, Any], keywords: Mapping[str, Any]) -> Path:
        report = reply["report"]
        if "classes" in report:
            report["classes"] = _as_given(report["classes"], _frames.response(keywords))
        plugins = jars(keywords.get("plugin"))
        path = cls._of({**reply, "_model": reply["model"], "_plugins": plugins})
        if keywords.get("save") is not None and path._class_type():
            path.save(keywords["save"])
        return path

    @classmethod
    def _read(cls, file: str | os.PathLike[str], plugin: Any) -> Path:
        keywords = {"model": os.fspath(file), "plugin": plugin}
        reply = call("model", keywords, extras=["coefficients"])
        with open(file, "rb") as stream:
            model = stream.read()
        report = reply["report"]
        if "classes" in report:
            report["classes"] = _typed(report["classes"], json.loads(model).get(_CLASS_TYPE))
        return cls._of({**reply, "_model": model, "_plugins": jars(plugin)})

    def predict(self, X: Any, at: Any = None, **flags: Any) -> NDArray[Any]:
        """Return the mean or the probabilities of each row, or with ``classes=True`` its label.

        A frame's columns are found by name. The other keywords are those of ``ell1 predict``.
        """
        keywords = {"model": self._model, "data": X, "at": at, "plugin": self._plugins, **flags}
        report = warned(call("predict", keywords, NAMES))["report"]
        if not flags.get("classes"):
            return np.asarray(report["predictions"])
        labels = dict(zip(report["classes"], self.classes))
        return np.asarray([labels.get(label) for label in report["predictions"]])

    def coef(self, at: Any = None) -> dict[Any, Any]:
        """Return one fit by name, with "(intercept)" first. Unnamed features count from 0."""
        keywords = {"model": self._model, "at": at, "plugin": self._plugins}
        names = ["(intercept)", *(self.names or range(len(self.coefficients)))]
        values = call("model", keywords)["chosen"].reshape(-1, len(names)).T
        return dict(zip(names, values[:, 0].tolist() if values.shape[1] == 1 else values))

    def save(self, file: str | os.PathLike[str]) -> None:
        """Write the model, for ``ell1.load`` and ``ell1 predict``. A failure leaves an old file."""
        model = self._model
        if kind := self._class_type():
            model = json.dumps({**json.loads(model), _CLASS_TYPE: kind}, indent=1).encode() + b"\n"
        target = os.path.realpath(file)
        if not os.path.isdir(os.path.dirname(target)):
            raise FileNotFoundError(f"{file} cannot be written: its folder does not exist.")
        with tempfile.TemporaryDirectory(dir=os.path.dirname(target)) as folder:
            with open(part := os.path.join(folder, "model"), "wb") as stream:
                stream.write(model)
            os.replace(part, target)

    def to_pandas(self, at: Any = None) -> Any:
        """Return a frame with one row a feature and one column a lambda, or the fit ``at``."""
        import pandas

        outputs = self.report.get("responses") or self.report.get("classes")
        if at is not None:
            fit = self.coef(at)
            is_single = self.coefficients.ndim == 2
            return pandas.Series(fit) if is_single else pandas.DataFrame(fit, outputs).T
        rows, columns = len(self.coefficients), self.lambdas
        if self.coefficients.ndim == 3:
            columns = pandas.MultiIndex.from_product([self.lambdas, outputs])
        return pandas.DataFrame(self.coefficients.reshape(rows, -1), self.names or None, columns)

    def plot(self) -> Any:
        """Draw the coefficients and the validation curve with matplotlib, and return the figure."""
        return _display.figure(self.report, self.coefficients, self.names)

    def _repr_html_(self) -> str:
        return _display.html(self.report)

    def _class_type(self) -> str | None:
        """Return the type of the classes, if their texts alone would be read as another."""
        classes = self.report.get("classes", [])
        kinds = [type(label) for label in classes]
        plain = [type(label) for label in _typed([text(label) for label in classes], None)]
        return None if kinds == plain else kinds[0].__name__


def _as_given(classes: list[str], y: Any) -> list[Any]:
    """Return the caller's own labels in place of Java's texts."""
    if y is None or hasattr(y, "tocsc"):
        return _typed(classes, None)
    cells = np.asarray(y).ravel()
    distinct = set(cells.tolist()) if cells.dtype.kind == "O" else np.unique(cells).tolist()
    # Java spells a whole number, also a boolean, without a fraction.
    labels = {text(label): label for label in distinct}
    numbers = {label: label for label in distinct if isinstance(label, (int, float))}
    return [
        labels[name] if name in labels else numbers.get(_number(name), name) for name in classes
    ]


def _typed(classes: list[str], kind: str | None) -> list[Any]:
    """Return the labels of a file as a type. By default, those that all spell integers are."""
    if kind is None and all(re.fullmatch("0|-?[1-9][0-9]*", name) for name in classes):
        kind = "int"
    if kind == "bool":
        return [name in ("1", "True") for name in classes]
    return [int(name) if kind == "int" else float(name) if kind == "float" else name
            for name in classes]


def _number(name: str) -> float:
    try:
        return float(name)
    except ValueError:
        return float("nan")
