"""The estimators of the squared loss at one alpha."""

from __future__ import annotations

import numbers
from typing import Any

import numpy as np
from sklearn.base import MultiOutputMixin

from .._path import Fits
from ._base import Array, Regressor, in_range, row_weights
from ._paths import enet_path


class ElasticNet(MultiOutputMixin, Regressor):
    """Minimises |y - Xw|^2/(2n) + alpha*(l1_ratio*|w|_1 + (1 - l1_ratio)*|w|^2/2)."""

    path = staticmethod(enet_path)

    def __init__(
        self, alpha: float = 1.0, *, l1_ratio: float = 0.5, fit_intercept: bool = True,
        precompute: Any = False, max_iter: int = 1000, copy_X: bool = True, tol: float = 1e-4,
        warm_start: bool = False, positive: bool = False, random_state: Any = None,
        selection: str = "cyclic",
    ) -> None:
        self.alpha = alpha
        self.l1_ratio = l1_ratio
        self.fit_intercept = fit_intercept
        self.precompute = precompute
        self.max_iter = max_iter
        self.copy_X = copy_X
        self.tol = tol
        self.warm_start = warm_start
        self.positive = positive
        self.random_state = random_state
        self.selection = selection

    def fit(self, X: Any, y: Any, sample_weight: Any = None, check_input: bool = True) -> Any:
        """Fit each column of y. The input is checked whatever ``check_input`` says."""
        X, y = self._training_data(X, y, multi_output=True, y_numeric=True)
        flags = {
            "alphas": [in_range("alpha", self.alpha, 0)],
            "l1_ratio": in_range("l1_ratio", self.l1_ratio, 0, 1),
            "nonneg": bool(self.positive),
            "row_weights": row_weights(sample_weight, len(y)),
        }
        self._keep([self._path(X, b, **flags) for b in y.reshape(len(y), -1).T], X.dtype)
        if y.ndim == 2:
            self.intercept_ = np.atleast_1d(self.intercept_) if self.fit_intercept else 0.0
        return self


class Lasso(ElasticNet):
    """Minimises |y - Xw|^2/(2n) + alpha*|w|_1."""

    def __init__(
        self, alpha: float = 1.0, *, fit_intercept: bool = True, precompute: Any = False,
        copy_X: bool = True, max_iter: int = 1000, tol: float = 1e-4, warm_start: bool = False,
        positive: bool = False, random_state: Any = None, selection: str = "cyclic",
    ) -> None:
        super().__init__(
            alpha, l1_ratio=1.0, fit_intercept=fit_intercept, precompute=precompute,
            max_iter=max_iter, copy_X=copy_X, tol=tol, warm_start=warm_start, positive=positive,
            random_state=random_state, selection=selection,
        )


class GroupLasso(Regressor):
    """Minimises |y - Xw|^2/(2n) + alpha * sum of weights[g]*|w[g]| over the groups g.

    As in skglm, ``groups`` is the size of every group, a list of the sizes of consecutive groups,
    or a list of lists of columns. The weights are 1 by default.
    """

    def __init__(
        self, groups: Any = 1, alpha: float = 1.0, weights: Any = None, *,
        fit_intercept: bool = True, max_iter: int = 1000, tol: float = 1e-4,
        warm_start: bool = False,
    ) -> None:
        self.groups = groups
        self.alpha = alpha
        self.weights = weights
        self.fit_intercept = fit_intercept
        self.max_iter = max_iter
        self.tol = tol
        self.warm_start = warm_start

    def fit(self, X: Any, y: Any, sample_weight: Any = None) -> Any:
        """Fit the model."""
        X, y = self._training_data(X, y, y_numeric=True)
        labels = _labels(self.groups, X.shape[1])
        fit = self._path(
            X, y, alphas=[in_range("alpha", self.alpha, 0)], groups=labels,
            weights=np.ones(labels.max() + 1) if self.weights is None else self.weights,
            row_weights=row_weights(sample_weight, len(y)),
        )
        self._keep([fit], X.dtype)
        return self


def _labels(groups: Any, columns: int) -> Array:
    """Return the number of each column's group."""
    if isinstance(groups, numbers.Integral):
        size = int(groups)
        if size < 1 or columns % size:
            raise ValueError(f"groups is {size}, which does not divide the {columns} features.")
        return np.arange(columns) // size
    are_sizes = all(np.ndim(group) == 0 for group in groups)
    sizes = [int(group) if are_sizes else len(group) for group in groups]
    members = np.arange(sum(sizes)) if are_sizes else np.concatenate(groups)
    if min(sizes, default=0) < 1 or not np.array_equal(np.sort(members), np.arange(columns)):
        raise ValueError(
            f"groups must hold each of the {columns} features once: give the sizes of the groups,"
            " or a list of columns for each."
        )
    return np.repeat(np.arange(len(sizes)), sizes)[np.argsort(members)]


class MultiTask(MultiOutputMixin, Regressor):
    """A model of several responses that share their features."""

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.target_tags.single_output = False
        return tags

    def _more_tags(self) -> dict[str, bool]:
        """Say the same to scikit-learn before 1.6."""
        return {"multioutput_only": True}

    def _training_data(self, X: Any, y: Any, **checks: Any) -> tuple[Any, Array]:
        X, y = super()._training_data(X, y, multi_output=True, y_numeric=True)
        if y.ndim == 1:
            raise ValueError("For mono-task outputs, use Lasso or LassoCV.")
        return X, y

    def _keep(self, fits: list[Fits], dtype: Any, index: int = 0) -> None:
        super()._keep(fits, dtype, index)
        self.coef_ = np.atleast_2d(self.coef_)
        self.intercept_ = np.atleast_1d(self.intercept_) if self.fit_intercept else 0.0


class MultiTaskLasso(MultiTask):
    """Minimises |Y - XW|^2/(2n) + alpha * the sum of the norms of W's rows."""

    def __init__(
        self, alpha: float = 1.0, *, fit_intercept: bool = True, copy_X: bool = True,
        max_iter: int = 1000, tol: float = 1e-4, warm_start: bool = False,
        random_state: Any = None, selection: str = "cyclic",
    ) -> None:
        self.alpha = alpha
        self.fit_intercept = fit_intercept
        self.copy_X = copy_X
        self.max_iter = max_iter
        self.tol = tol
        self.warm_start = warm_start
        self.random_state = random_state
        self.selection = selection

    def fit(self, X: Any, y: Any, sample_weight: Any = None) -> Any:
        """Fit all columns of y together."""
        X, y = self._training_data(X, y)
        fit = self._path(
            X, y, alphas=[in_range("alpha", self.alpha, 0)], joint=True,
            row_weights=row_weights(sample_weight, len(y)),
        )
        self._keep([fit], X.dtype)
        self.eps_ = self.tol * np.sum((y - self.fit_intercept * y.mean(axis=0))**2)
        return self
