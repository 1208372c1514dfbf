"""Sparse solutions by l1 minimisation, with a proof of every answer.

The work is done by the Java library, in a child process that starts on first use. The keywords of
each function are the flags of the command of the same name, with ``_`` for ``-`` and ``lam`` for
``--lambda``. ``ell1.linear_model`` has estimators for scikit-learn.
"""

from __future__ import annotations

import logging
import os
import warnings
from typing import Any, Mapping

import numpy as np
from numpy.typing import NDArray

from ._calls import call
from ._jvm import connection
from ._results import Certificate, NotOptimalWarning, Path, Result

__all__ = [
    "Certificate", "NotOptimalWarning", "Path", "Result",
    "check", "path", "predict", "shutdown", "solve",
]
__version__ = "0.2.0"

_REGRESSION_NAMES = {"data": "X", "matrix": "X", "rhs": "y"}


def solve(A: Any = None, b: Any = None, **flags: Any) -> Result:
    """Solve a problem, and prove the answer.

    >>> solve([[1, 0, 1], [0, 1, 1]], [1, 1], lam=0.1).x
    array([0.  , 0.  , 0.95])

    A is an array, a sparse matrix, a frame, a ``LinearOperator``, a file, or the name of a
    transform: "dct", "dft", "wht" or "identity". b is a vector, or has one column a problem.

    With no keyword the problem is basis pursuit; ``epsilon`` allows a misfit, and ``lam``,
    ``lambda_ratio`` or ``alpha`` gives the lasso. ``loss``, ``penalty``, ``ridge``, ``groups``,
    ``weights``, ``lower``, ``upper``, ``nonneg`` and ``analysis`` change its terms, and ``solver``,
    ``set``, ``tol``, ``time_limit``, ``start`` and ``plugin`` the way that it is solved.

    Bad input raises ``ValueError``. An answer that is not optimal is returned with a
    ``NotOptimalWarning``.
    """
    return Result._of(_warned(call("solve", _with_data(A, b, flags))))


def check(A: Any = None, b: Any = None, x: Any = None, **flags: Any) -> Certificate:
    """Certify an x from any tool, for the problem that ``solve`` would take from the same keywords.

    The status is "optimal" ("stationary" under a concave penalty) or "unproved", to within
    ``tol``. ``dual`` gives a dual point.
    """
    return Certificate._of(_warned(call("check", _with_data(A, b, {**flags, "x": x}))))


def path(X: Any = None, y: Any = None, **flags: Any) -> Path:
    """Fit a regression along a path of lambda, with an intercept and standardised features.

    ``cv=10`` chooses lambda by cross-validation. X may be a frame with categories and gaps, and
    ``target="price"`` takes y from it. ``weights``, ``groups``, ``lower`` and ``upper`` go by name
    if they are a dict or a pandas series.
    """
    keywords = {"data" if y is None and "target" in flags else "matrix": X, "rhs": y, **flags}
    return Path._of(_warned(call("path", keywords, _REGRESSION_NAMES)))


def predict(model: str | os.PathLike[str], X: Any, **flags: Any) -> NDArray[Any]:
    """Predict the rows of X by the file that ``path(..., save=model)`` wrote.

    The result holds means or probabilities, or with ``classes=True`` labels. ``at`` picks a fit,
    as in "1se", "alpha=0.1" or "lambda=25".
    """
    reply = call("predict", {"model": model, "data": X, **flags}, _REGRESSION_NAMES)
    return np.asarray(_warned(reply)["report"]["predictions"])


def shutdown() -> None:
    """End the Java process, which frees its memory. The next call starts another."""
    connection.shutdown()


def _with_data(A: Any, b: Any, flags: Mapping[str, Any]) -> dict[str, Any]:
    is_transform = isinstance(A, str) and A.isalpha()
    data = {"operator" if is_transform else "matrix": A, "rhs": b}
    for name, value in data.items():
        if value is not None and name in flags:
            raise ValueError(f"{name} is given twice, by its place and by its name.")
    return {**data, **flags}


def _warned(reply: dict[str, Any]) -> dict[str, Any]:
    for note in reply["notes"]:
        logging.getLogger(__name__).info("%s", note)
    for sentence in reply["warnings"]:
        warnings.warn(sentence, stacklevel=3)
    report = reply["report"]
    expected = ["stopped"] if report.get("interpolated") else ["optimal", "stationary"]
    if report["status"] not in expected:
        gap = f", with a gap of {report['gap']:.1e}" if "gap" in report else ""
        text = f"The status is {report['status']}{gap}. {report.get('message') or ''}"
        warnings.warn(text.strip(), NotOptimalWarning, stacklevel=3)
    return reply
