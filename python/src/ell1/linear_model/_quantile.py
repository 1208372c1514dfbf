"""Quantile regression."""

from __future__ import annotations

from typing import Any

from ._base import Regressor, check_among, in_range, row_weights

_SOLVERS = ("highs", "highs-ds", "highs-ipm", "interior-point", "revised simplex")


class QuantileRegressor(Regressor):
    """Minimises the mean of max(q*r, (q - 1)*r) over the residuals r, plus alpha*|w|_1."""

    def __init__(
        self, *, quantile: float = 0.5, alpha: float = 1.0, fit_intercept: bool = True,
        solver: str = "highs", solver_options: Any = None,
    ) -> None:
        self.quantile = quantile
        self.alpha = alpha
        self.fit_intercept = fit_intercept
        self.solver = solver
        self.solver_options = solver_options

    def fit(self, X: Any, y: Any, sample_weight: Any = None) -> Any:
        """Fit the model."""
        check_among("solver", self.solver, _SOLVERS)
        X, y = self._training_data(X, y, y_numeric=True)
        fit = self._path(
            X, y, alphas=[in_range("alpha", self.alpha, 0)], loss="quantile",
            quantile=self.quantile, row_weights=row_weights(sample_weight, len(y)),
        )
        self._keep([fit], float)
        return self
