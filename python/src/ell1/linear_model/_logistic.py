"""Logistic and multinomial regression."""

from __future__ import annotations

import numbers
import warnings
from typing import Any

import numpy as np
from scipy.special import log_softmax
from sklearn.base import ClassifierMixin
from sklearn.metrics import roc_auc_score
from sklearn.utils.class_weight import compute_sample_weight
from sklearn.utils.multiclass import check_classification_targets

from .._path import Fits
from ._base import Array, LinearModel, check_among, in_range, row_weights
from ._cross_validation import CrossValidated

_SOLVERS = ("lbfgs", "liblinear", "newton-cg", "newton-cholesky", "sag", "saga")

#: The measure of the job ``path`` for each scoring.
_MEASURES = {"neg_log_loss": "deviance", "accuracy": "error", "roc_auc": "auc"}


class _Classifier(ClassifierMixin, LinearModel):
    class_weight: Any

    def _coded(self, y: Array, sample_weight: Any) -> tuple[Array, Array | None]:
        """Find the classes, and return the number of each row's class and the row's weight."""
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
        return codes, weights

    def _loss(self) -> str:
        return "logistic" if len(self.classes_) == 2 else "multinomial"

    def _keep(self, fits: list[Fits], dtype: Any, index: int = 0) -> None:
        super()._keep(fits, dtype, index)
        self.coef_ = np.atleast_2d(self.coef_)
        self.intercept_ = np.atleast_1d(self.intercept_)
        if len(self.classes_) > 2:
            # What is not penalised may be shifted in all classes. In scikit-learn it sums to 0.
            self.intercept_ -= self.intercept_.mean()
            if fits[0].alphas[index] == 0:
                self.coef_ -= self.coef_.mean(axis=0)
        self.n_iter_ = np.array([self.n_iter_])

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


class SparseLogisticRegression(_Classifier):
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
        codes, weights = self._coded(y, sample_weight)
        alpha = self._alpha(len(y) if weights is None else weights.sum())
        fit = self._path(
            X, codes, alphas=[alpha], loss=self._loss(), l1_ratio=self._l1_ratio(),
            row_weights=weights,
        )
        self._keep([fit], X.dtype)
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


class SparseLogisticRegressionCV(_Classifier, CrossValidated):
    """``SparseLogisticRegression`` at the alpha and l1_ratio with the best score over the folds.

    The grid is ``alphas``, or ``Cs`` as in scikit-learn, or by default ``n_alphas`` values from the
    least alpha that selects nothing down to ``eps`` times that. Every fold has the same alpha.
    ``scoring`` is "neg_log_loss", "accuracy" or, for two classes, "roc_auc". ``scores_`` has one
    row an alpha and one column a fold, behind an axis for several values of l1_ratio.
    """

    def __init__(
        self, *, l1_ratio: Any = 1.0, eps: float = 1e-3, n_alphas: int = 100, alphas: Any = None,
        Cs: Any = None, cv: Any = None, scoring: str = "neg_log_loss", fit_intercept: bool = True,
        class_weight: Any = None, tol: float = 1e-4, max_iter: int = 1000,
        random_state: Any = None, n_jobs: int | None = None, verbose: int = 0,
    ) -> None:
        self.l1_ratio = l1_ratio
        self.eps = eps
        self.n_alphas = n_alphas
        self.alphas = alphas
        self.Cs = Cs
        self.cv = cv
        self.scoring = scoring
        self.fit_intercept = fit_intercept
        self.class_weight = class_weight
        self.tol = tol
        self.max_iter = max_iter
        self.random_state = random_state
        self.n_jobs = n_jobs
        self.verbose = verbose

    def fit(self, X: Any, y: Any, sample_weight: Any = None, **params: Any) -> Any:
        """Fit a path for each l1_ratio. ``params``, such as ``groups``, go to the splitter."""
        check_among("scoring", self.scoring, tuple(_MEASURES))
        X, y = self._training_data(X, y)
        codes, weights = self._coded(y, sample_weight)
        if self.scoring == "roc_auc" and len(self.classes_) > 2:
            raise ValueError(f"roc_auc is for two classes, but y has {len(self.classes_)}.")
        total = len(y) if weights is None else weights.sum()
        splits = self._splits(X, codes, sample_weight, params)
        errors = self._choose(X, codes, weights, splits, self._alphas(total), loss=self._loss())
        # As in scikit-learn the choice is fitted again: alone, it gets more digits than on a path.
        chosen = {"alphas": [self.alpha_], "l1_ratio": self.l1_ratio_, "loss": self._loss()}
        self._keep([self._path(X, codes, row_weights=weights, closely=True, **chosen)], X.dtype)
        scores = -errors if self.scoring == "neg_log_loss" else 1 - errors
        self.scores_ = scores if np.ndim(self.l1_ratio) else scores[0]
        with np.errstate(divide="ignore"):
            self.C_ = float(np.divide(1, self.alpha_ * total))
            self.Cs_ = 1 / (self.alphas_ * total)
        return self

    def _alphas(self, total_weight: float) -> Any:
        if self.Cs is None:
            return self.alphas
        if self.alphas is not None:
            raise ValueError("alphas and Cs each set the grid. Keep one.")
        is_count = isinstance(self.Cs, numbers.Integral)
        Cs = np.logspace(-4, 4, self.Cs) if is_count else np.ravel(self.Cs)
        return [1 / (in_range("Cs", C, np.finfo(float).tiny.item()) * total_weight) for C in Cs]

    def _measure(self) -> str:
        return _MEASURES[self.scoring]

    def _in_own_units(self, scores: Array, y: Array) -> Array:
        return {"deviance": scores / 2, "error": scores, "auc": 1 - scores}[self._measure()]

    def _held_out(
        self, X: Any, y: Array, weights: Array | None, new: Any, alphas: Array, terms: Any
    ) -> Array:
        """Return the logarithm of each class's probability. A class that y lacks has none."""
        present = np.flatnonzero(np.bincount(y, weights))
        scores = np.full((new.shape[0], len(alphas), len(self.classes_)), -np.inf)
        scores[:, :, present] = 0
        if len(present) > 1:
            kept = np.isin(y, present)
            loss = "logistic" if len(present) == 2 else "multinomial"
            scores[:, :, present[1] if len(present) == 2 else present] = super()._held_out(
                X[kept], y[kept], None if weights is None else weights[kept], new, alphas,
                {**terms, "loss": loss},
            )
        return np.asarray(log_softmax(scores, axis=2))

    def _errors(self, predictor: Array, y: Array, weights: Array | None) -> Array:
        if self.scoring == "roc_auc":
            scores = np.exp(predictor[:, :, 1].T)
            return 1 - np.array([roc_auc_score(y, each, sample_weight=weights) for each in scores])
        # As in scikit-learn, a probability counts as at least the rounding of 1.
        own = np.maximum(predictor[np.arange(len(y)), :, y], np.log(np.finfo(float).eps))
        wrong = predictor.argmax(axis=2) != y[:, None]
        losses = wrong if self.scoring == "accuracy" else -own
        return np.asarray(np.average(losses, axis=0, weights=weights))
