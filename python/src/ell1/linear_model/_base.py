"""What the estimators share: checking input as scikit-learn does, and the call of a path."""

from __future__ import annotations

import numbers
import warnings
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from sklearn.base import BaseEstimator, RegressorMixin
from sklearn.exceptions import ConvergenceWarning
from sklearn.utils import check_array, check_X_y
from sklearn.utils.validation import check_is_fitted

from .._calls import call
from .._frames import column_names, readable
from .._path import Fits
from .._results import NotOptimalWarning

Array = NDArray[Any]

#: Below this gap, rounding would often make a solve stall.
_LEAST_GAP = 1e-11

#: The steps allowed for each of max_iter. The default of 1000 then gives the command's limit.
_STEPS_PER_ITERATION = 100

FORMATS = ("csc", "csr", "coo")
_DTYPES = (np.float64, np.float32)
_NAMES = {"matrix": "X", "rhs": "y", "row-weights": "sample_weight", "alphas": "alpha",
          "max-iterations": "max_iter", "nonneg": "positive", "min-ratio": "eps"}

_BOOL = (bool, np.bool_)
_NONE = type(None)

#: The types and texts that scikit-learn allows for each parameter that is no real number.
_ALLOWED: dict[str, tuple[Any, ...]] = {
    "copy_X": _BOOL,
    "fit_intercept": _BOOL,
    "positive": _BOOL,
    "warm_start": _BOOL,
    "n_jobs": (numbers.Integral, _NONE),
    "precompute": (*_BOOL, "auto", np.ndarray, list),
    "random_state": (numbers.Integral, np.random.RandomState, _NONE),
    "selection": ("cyclic", "random"),
    "solver_options": (dict, _NONE),
    "verbose": (numbers.Integral, *_BOOL),
}


class NotConvergedWarning(ConvergenceWarning, NotOptimalWarning):
    """A fit is not proved optimal. Filters for either of its bases catch it."""


def in_range(name: str, value: Any, least: float, most: float = np.inf) -> float:
    """Return a parameter as a number, or refuse it."""
    if not (isinstance(value, numbers.Real) and least <= float(value) <= most):
        raise ValueError(f"{name} is {value!r}; it must be a number from {least} to {most}.")
    return float(value)


def check_among(name: str, value: Any, allowed: tuple[Any, ...]) -> None:
    """Refuse a parameter that is none of the given texts, and of none of the given types."""
    types = tuple(kind for kind in allowed if isinstance(kind, type))
    if not (value in allowed if isinstance(value, str) else isinstance(value, types)):
        words = dict.fromkeys(getattr(kind, "__name__", repr(kind)).strip("_") for kind in allowed)
        raise ValueError(f"{name} is {value!r}; it must be one of: {', '.join(words)}.")


def row_weights(sample_weight: Any, rows: int) -> Array | None:
    """Return one weight a row. Java checks their values."""
    if sample_weight is None:
        return None
    if isinstance(sample_weight, numbers.Number):
        return np.full(rows, sample_weight, dtype=float)
    weights: Array = check_array(sample_weight, ensure_2d=False, input_name="sample_weight")
    if weights.shape != (rows,):
        raise ValueError(f"sample_weight has the shape {weights.shape}, but X has {rows} rows.")
    if not weights.any():
        raise ValueError("Every sample weight is zero, so no row counts.")
    return weights


def fit_path(
    name: str, X: Any, y: Array, intercept: bool, tol: float, max_iter: int,
    closely: bool = False, **flags: Any,
) -> Fits:
    """Fit on the features as they are, as scikit-learn does, and warn if that is not proved.

    ``closely`` aims at the least gap, but is content with that of ``tol``.
    """
    gap = float(np.clip(in_range("tol", tol, 0)**2, _LEAST_GAP, 0.5))
    settings = {
        "matrix": X, "rhs": y, "no_standardize": True, "no_intercept": not intercept,
        "tol": _LEAST_GAP if closely else gap,
        "max_iterations": int(min(in_range("max_iter", max_iter, 1) * _STEPS_PER_ITERATION, 2**62)),
    }
    if flags.get("joint"):
        # In scikit-learn a feature's norm has no weight, and one task is a plain lasso.
        flags = {**flags, "joint": y.shape[1] > 1, "weights": np.ones(X.shape[1])}
    fits = Fits._of(call("path", {**settings, **flags}, _NAMES))
    if fits.status != "optimal" and not (closely and max(fits.gaps) <= gap):
        text = f"{name} ended as {fits.status}. {fits.report.get('message', '')}"
        warnings.warn(text.strip(), NotConvergedWarning, stacklevel=4)
    return fits


class LinearModel(BaseEstimator):
    """A model whose fit is a call of ell1."""

    coef_: Array
    intercept_: Any
    fit_intercept: bool

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.sparse = True
        return tags

    def _training_data(self, X: Any, y: Any, **checks: Any) -> tuple[Any, Array]:
        if y is None:
            name = type(self).__name__
            raise ValueError(f"{name} requires y to be passed, but the target y is None.")
        for name in sorted(_ALLOWED.keys() & vars(self).keys()):
            check_among(name, getattr(self, name), _ALLOWED[name])
        X, y = readable(X), readable(y)
        names = _feature_names(X)
        X, y = check_X_y(X, y, accept_sparse=FORMATS, dtype=_DTYPES, estimator=self, **checks)
        self.n_features_in_ = X.shape[1]
        self.__dict__.pop("feature_names_in_", None)
        if names is not None:
            self.feature_names_in_ = names
        return X, y.astype(float, copy=False) if checks.get("y_numeric") else y

    def _linear_predictor(self, X: Any) -> Array:
        check_is_fitted(self, "coef_")
        name, X = type(self).__name__, readable(X)
        names, fitted = _feature_names(X), getattr(self, "feature_names_in_", None)
        if names is not None and fitted is not None and list(names) != list(fitted):
            raise ValueError(
                "The feature names should match those that were passed during fit, in the same"
                f" order. {name} was fitted on {fitted}, and X has {names}."
            )
        if names is None and fitted is not None:
            text = f"X does not have valid feature names, but {name} was fitted with feature names"
            warnings.warn(text, stacklevel=3)
        if names is not None and fitted is None:
            text = f"X has feature names, but {name} was fitted without feature names"
            warnings.warn(text, stacklevel=3)
        X = check_array(X, accept_sparse=FORMATS, dtype=_DTYPES, estimator=self)
        if X.shape[1] != self.n_features_in_:
            raise ValueError(
                f"X has {X.shape[1]} features, but {name} is expecting {self.n_features_in_}"
                " features as input."
            )
        return np.asarray(X @ self.coef_.T + self.intercept_)

    def _path(self, X: Any, y: Array, **flags: Any) -> Fits:
        """Fit to this estimator's tolerance."""
        limits = getattr(self, "tol", 1e-4), getattr(self, "max_iter", 1000)
        return fit_path(type(self).__name__, X, y, self.fit_intercept, *limits, **flags)

    def _keep(self, fits: list[Fits], dtype: Any, index: int = 0) -> None:
        """Set the attributes from one fit of each path. Several paths are several targets."""
        def gather(values: list[Any]) -> Any:
            return values[0] if len(values) == 1 else np.array(values)

        self.coef_ = gather([fit.coefficients[:, index].T for fit in fits]).astype(dtype)
        self.intercept_ = gather([np.array(fit.intercepts[index], dtype)[()] for fit in fits])
        self.gap_ = gather([fit.gaps[index] for fit in fits])
        self.dual_gap_ = self.gap_ * gather([fit.objectives[index] / fit.rows for fit in fits])
        self.n_iter_ = np.squeeze([max(1, fit.iterations) for fit in fits]).tolist()


class Regressor(RegressorMixin, LinearModel):
    """A linear model of a number."""

    def predict(self, X: Any) -> Array:
        """Return the fitted value of each row."""
        return self._linear_predictor(X)

    @property
    def sparse_coef_(self) -> Any:
        """The coefficients as a sparse matrix."""
        return sparse.csr_matrix(self.coef_)


def _feature_names(X: Any) -> Array | None:
    names = column_names(X)
    is_named = names and all(isinstance(name, str) for name in names)
    return np.asarray(names, dtype=object) if is_named else None
