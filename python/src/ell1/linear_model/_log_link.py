"""Regressions of counts and of positive amounts, whose mean is the exponential of a linear term."""

from __future__ import annotations

from typing import Any

import numpy as np
from sklearn.metrics import d2_tweedie_score

from ._base import Array, Regressor, in_range, row_weights


class _LogLink(Regressor):
    _loss: str

    #: The power of the mean to which the variance is proportional.
    _power: int

    def __init__(
        self, alpha: float = 0.01, *, l1_ratio: float = 1.0, fit_intercept: bool = True,
        max_iter: int = 1000, tol: float = 1e-4, warm_start: bool = False,
    ) -> None:
        self.alpha = alpha
        self.l1_ratio = l1_ratio
        self.fit_intercept = fit_intercept
        self.max_iter = max_iter
        self.tol = tol
        self.warm_start = warm_start

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.target_tags.positive_only = True
        return tags

    def _more_tags(self) -> dict[str, bool]:
        """Say the same to scikit-learn before 1.6."""
        return {"requires_positive_y": True}

    def fit(self, X: Any, y: Any, sample_weight: Any = None) -> Any:
        """Fit the model. For rates, give the exposures as ``sample_weight``."""
        X, y = self._training_data(X, y, y_numeric=True)
        fit = self._path(
            X, y, alphas=[in_range("alpha", self.alpha, 0)], loss=self._loss,
            l1_ratio=in_range("l1_ratio", self.l1_ratio, 0, 1),
            row_weights=row_weights(sample_weight, len(y)),
        )
        self._keep([fit], X.dtype)
        return self

    def predict(self, X: Any) -> Array:
        """Return the mean of each row."""
        return np.asarray(np.exp(self._linear_predictor(X)))

    def score(self, X: Any, y: Any, sample_weight: Any = None) -> float:
        """Return the share of the deviance that the model explains."""
        means = self.predict(X)
        return float(d2_tweedie_score(y, means, sample_weight=sample_weight, power=self._power))


class SparsePoissonRegressor(_LogLink):
    """Minimises half the mean Poisson deviance plus the penalty of ``ElasticNet``.

    With l1_ratio=0 it is scikit-learn's ``PoissonRegressor``.
    """

    _loss, _power = "poisson", 1


class SparseGammaRegressor(_LogLink):
    """Minimises half the mean gamma deviance plus the penalty of ``ElasticNet``.

    With l1_ratio=0 it is scikit-learn's ``GammaRegressor``.
    """

    _loss, _power = "gamma", 2
