"""Sparse solutions by l1 minimisation, with a proof of every answer.

The work is done by the Java library, in a child process that starts on first use. The keywords of
each function are the flags of the command of the same name, with ``_`` for ``-`` and ``lam`` for
``--lambda``. ``ell1.linear_model`` has estimators for scikit-learn.
"""

from __future__ import annotations

import os
from typing import Any, Mapping

from numpy.typing import NDArray

from . import _path, _splits
from ._calls import call, warned
from ._frames import readable
from ._jvm import connection
from ._path import Path
from ._results import Certificate, NotOptimalWarning, Picture, Result

__all__ = [
    "Certificate", "NotOptimalWarning", "Path", "Picture", "Result",
    "check", "image", "load", "path", "predict", "shutdown", "solve",
]
__version__ = "0.3.0"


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
    return Result._of(warned(call("solve", _with_data(A, b, flags))))


def check(A: Any = None, b: Any = None, x: Any = None, **flags: Any) -> Certificate:
    """Certify an x from any tool, for the problem that ``solve`` would take from the same keywords.

    The status is "optimal" ("stationary" under a concave penalty) or "unproved", to within
    ``tol``. ``dual`` gives a dual point.
    """
    return Certificate._of(warned(call("check", _with_data(A, b, {**flags, "x": x}))))


def path(
    X: Any = None, y: Any = None, *, cv_groups: Any = None, standardize: bool = True,
    intercept: bool = True, **flags: Any,
) -> Path:
    """Fit a regression along a path of lambda, with an intercept and standardised features.

    ``cv`` chooses lambda by cross-validation. It is a number of random folds, a splitter of
    scikit-learn, which gets ``cv_groups`` as its groups, or pairs of training and test rows. X may
    be a frame with categories and gaps, and ``target="price"`` takes y from it. ``weights``,
    ``groups``, ``lower`` and ``upper`` go by name if they are a dict or a pandas series.
    """
    keywords = {"data" if y is None and "target" in flags else "matrix": X, "rhs": y, **flags}
    for flag, is_on in ("no_standardize", standardize), ("no_intercept", intercept):
        keywords.setdefault(flag, not is_on)
    # A stream of Arrow can be read only once.
    keywords = {keyword: readable(value) for keyword, value in keywords.items()}
    keywords = _splits.with_division(keywords, cv_groups)
    reply = call("path", keywords, _path.NAMES, extras=["model", "held_out"])
    return Path._fitted(warned(reply), keywords)


def load(file: str | os.PathLike[str], plugin: Any = None) -> Path:
    """Read a model that ``Path.save`` or ``ell1 path --save`` wrote.

    It has the fits and the choices among them, but not the scores of the validation.
    """
    return Path._read(file, plugin)


def predict(model: Path | str | os.PathLike[str], X: Any, **flags: Any) -> NDArray[Any]:
    """Predict the rows of X by a path or its file, as ``Path.predict`` does."""
    fitted = model if isinstance(model, Path) else load(model, flags.get("plugin"))
    return fitted.predict(X, **flags)


def image(picture: Any = None, **flags: Any) -> Picture:
    """Restore a picture, or reconstruct a scan from ``kspace``.

    The picture is a file, or an H x W or H x W x 3 array in any units. ``denoise=True``, ``deblur``
    and ``inpaint`` say what is wrong with it. ``kspace`` is a file or a complex array, with
    ``mask``, ``maps`` or ``trajectory`` if need be. ``prior``, ``lam`` and ``lambda_ratio`` change
    the penalty, and ``out`` also writes a file.
    """
    return Picture._of(warned(call("image", {"picture": picture, **flags})))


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
