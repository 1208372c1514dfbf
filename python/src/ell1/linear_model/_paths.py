"""The functions that return a whole path, and the grid of alpha that scikit-learn would take."""

from __future__ import annotations

import numbers
from typing import Any, Callable, Mapping

import numpy as np
from sklearn.utils import check_X_y

from .._frames import readable
from .._path import Fits
from ._base import FORMATS, fit_path, in_range, row_weights

#: For a smaller l1_ratio, the grid of a path starts as for this one, which is glmnet's rule.
_LEAST_GRID_RATIO = 1e-3


def chooses_alphas(alphas: Any) -> bool:
    """Return whether ``alphas`` is left out or is a count, so that the grid is automatic."""
    return alphas is None or isinstance(alphas, numbers.Integral)


def grid(
    fit: Callable[..., Fits], alphas: Any, eps: float, terms: Mapping[str, Any]
) -> dict[str, Any]:
    """Return the flags of the grid, given its values or their count, and a way to fit a path."""
    if not chooses_alphas(alphas):
        return {"alphas": np.sort(np.ravel(alphas))[::-1]}
    l1_ratio, eps = terms["l1_ratio"], in_range("eps", eps, 0)
    if l1_ratio == 0:
        raise ValueError("With l1_ratio=0 no alpha makes every coefficient 0. Give alphas.")
    if l1_ratio >= _LEAST_GRID_RATIO and eps < 1:
        return {"count": alphas, "min_ratio": eps}
    top = fit(count=1, l1_ratio=1.0).alphas[0] / l1_ratio
    return {"alphas": np.sort(top * np.geomspace(1, eps, alphas))[::-1]}


def enet_path(
    X: Any, y: Any, *, l1_ratio: float = 0.5, eps: float = 1e-3, n_alphas: int = 100,
    alphas: Any = None, precompute: Any = "auto", Xy: Any = None, copy_X: bool = True,
    coef_init: Any = None, verbose: int = False, return_n_iter: bool = False,
    positive: bool = False, check_input: bool = True, tol: float = 1e-4, max_iter: int = 1000,
    sample_weight: Any = None, random_state: Any = None, selection: str = "cyclic",
) -> tuple[Any, ...]:
    """Return the alphas, the coefficients and the duality gaps of a path without an intercept.

    The coefficients have one row a feature and one column an alpha. Several columns of y are fitted
    together, as in ``MultiTaskLasso``, and add a first axis. ``return_n_iter`` adds the steps of
    the whole path, shared out evenly.
    """
    X, y = check_X_y(readable(X), readable(y), FORMATS, multi_output=True, y_numeric=True)
    if positive and y.ndim == 2:
        raise ValueError("positive=True is not allowed for several columns of y.")
    terms = {
        "l1_ratio": in_range("l1_ratio", l1_ratio, 0, 1), "nonneg": bool(positive),
        "joint": y.ndim == 2, "row_weights": row_weights(sample_weight, len(y)),
    }

    def fit(**flags: Any) -> Fits:
        return fit_path("The path", X, y, False, tol, max_iter, **{**terms, **flags})

    path = fit(**grid(fit, n_alphas if alphas is None else alphas, eps, terms))
    coefficients = path.coefficients
    if y.ndim == 2:
        coefficients = np.moveaxis(np.atleast_3d(coefficients), 2, 0)
    found = path.alphas, coefficients, path.gaps * path.objectives / path.rows
    steps = [-(-path.iterations // len(path.alphas))] * len(path.alphas)
    return (*found, steps) if return_n_iter else found


def lasso_path(X: Any, y: Any, **parameters: Any) -> tuple[Any, ...]:
    """Return what ``enet_path`` does for l1_ratio=1, with its other parameters."""
    return enet_path(X, y, l1_ratio=1.0, **parameters)
