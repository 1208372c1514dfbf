"""Logistic and multinomial regression."""

from __future__ import annotations

import warnings
from typing import Any

import numpy as np
from scipy.special import log_softmax
from sklearn.base import ClassifierMixin
from sklearn.utils.class_weight import compute_sample_weight
from sklearn.utils.multiclass import check_classification_targets

from ._base import Array, LinearModel, check_among, in_range, row_weights

_SOLVERS = ("lbfgs", "liblinear", "newton-cg", "newton-cholesky", "sag", "saga")


class SparseLogisticRegression(ClassifierMixin, LinearModel):
    """Minimises the mean log loss plus alpha*(l1_ratio*|w|_1 + (1 - l1_ratio)*|w|^2/2).

    ``alpha`` is skglm's parameter. In its place ``C``, by default 1, sets it to 1/(C*n), which
    gives the fit of scikit-learn's ``LogisticRegression(penalty="l1", solver="saga")``. The
    intercept is not penalised, and more than two classes get the multinomial loss.
    """

    def __init__(
        self, alpha: float | None = None, *, C: float | None = None, l1_ratio: float | None = None,
        penalty: str | None = "l1", fit_intercept: bool = True, class_weight: Any = None,
        tol: float = 1e-4, max_iter: int = 1000, solver: str = "saga", warm_start: bool = False,
        random_state: Any = None, n_jobs: int | None = None, verbose: int = 0,
    ) -> None:
        self.alpha = alpha
        self.C = C
        self.l1_ratio = l1_ratio
        self.penalty = penalty
        self.fit_intercept = fit_intercept
        self.class_weight = class_weight
        self.tol = tol
        self.max_iter = max_iter
        self.solver = solver
        self.warm_start = warm_start
        self.random_state = random_state
        self.n_jobs = n_jobs
        self.verbose = verbose

    def fit(self, X: Any, y: Any, sample_weight: Any = None) -> Any:
        """Fit the model."""
        check_among("solver", self.solver, _SOLVERS)
        X, y = self._training_data(X, y)
        check_classification_targets(y)
        self.classes_, codes = np.unique(y, return_inverse=True)
        weights = row_weights(sample_weight, len(y))
        is_balanced = isinstance(self.class_weight, str) and self.class_weight == "balanced"
        if self.class_weight is not None and not is_balanced:
            by_class = compute_sample_weight(self.class_weight, y)
            weights = by_class if weights is None else by_class * weights
        if len(self.classes_) < 2:
            raise ValueError(f"y holds only one class, {self.classes_[0]!r}; a fit needs two.")
        totals = np.bincount(codes, weights)
        absent = self.classes_[totals == 0].tolist()
        if absent:
            raise ValueError(f"The class {absent[0]!r} has no weight. Leave its rows out.")
        if is_balanced:
            weights = (totals.mean() / totals)[codes] * (1 if weights is None else weights)
        is_binary = len(self.classes_) == 2
        alpha = self._alpha(len(y) if weights is None else weights.sum())
        fit = self._path(
            X, codes, alphas=[alpha], loss="logistic" if is_binary else "multinomial",
            l1_ratio=self._l1_ratio(), row_weights=weights,
        )
        self._keep([fit], X.dtype)
        self.coef_ = np.atleast_2d(self.coef_.T)
        self.intercept_ = np.atleast_1d(self.intercept_)
        if not is_binary:
            # What is not penalised may be shifted in all classes. In scikit-learn it sums to 0.
            self.intercept_ -= self.intercept_.mean()
            if alpha == 0:
                self.coef_ -= self.coef_.mean(axis=0)
        self.n_iter_ = np.array([self.n_iter_])
        return self

    def _alpha(self, total_weight: float) -> float:
        if self.alpha is not None and self.C is not None:
            raise ValueError("alpha and C each set the strength of the penalty. Keep one.")
        if self.penalty is None:
            if self.alpha or self.C not in (None, np.inf):
                warnings.warn("With penalty=None, alpha and C are ignored.", stacklevel=3)
            return 0.0
        if self.alpha is not None:
            return in_range("alpha", self.alpha, 0)
        C = in_range("C", 1.0 if self.C is None else self.C, np.finfo(float).tiny.item())
        return 1 / (C * total_weight)

    def _l1_ratio(self) -> float:
        if self.penalty not in ("l1", "l2", "elasticnet", None):
            raise ValueError(f"penalty is {self.penalty!r}; give 'l1', 'l2', 'elasticnet' or None.")
        if self.penalty == "l2" and self.l1_ratio:
            warnings.warn("With penalty='l2', l1_ratio is ignored.", stacklevel=3)
        if self.penalty in ("l2", None):
            return 0.0
        if self.l1_ratio is None and self.penalty == "l1":
            return 1.0
        return in_range("l1_ratio", self.l1_ratio, 0, 1)

    def decision_function(self, X: Any) -> Array:
        """Return the log odds of the second class or, with more classes, a score for each."""
        scores = self._linear_predictor(X)
        return scores.ravel() if len(self.classes_) == 2 else scores

    def predict_log_proba(self, X: Any) -> Array:
        """Return the logarithm of each class's probability."""
        scores = self.decision_function(X)
        both = np.column_stack([np.zeros_like(scores), scores]) if scores.ndim == 1 else scores
        return np.asarray(log_softmax(both, axis=1))

    def predict_proba(self, X: Any) -> Array:
        """Return the probability of each class."""
        return np.asarray(np.exp(self.predict_log_proba(X)))

    def predict(self, X: Any) -> Array:
        """Return the likeliest class of each row."""
        scores = self.decision_function(X)
        return np.take(self.classes_, (scores > 0) if scores.ndim == 1 else scores.argmax(axis=1))
