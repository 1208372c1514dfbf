"""The estimators that choose alpha by cross-validation."""

from __future__ import annotations

from typing import Any

import numpy as np
from sklearn import get_config
from sklearn.base import is_classifier
from sklearn.model_selection import check_cv

from .._path import Fits
from .._splits import division
from ._base import Array, LinearModel, Regressor, in_range, row_weights
from ._least_squares import MultiTask
from ._paths import chooses_alphas, enet_path, grid, lasso_path

Splits = list[tuple[Array, Array]]


class CrossValidated(LinearModel):
    """A model at the alpha and l1_ratio with the least mean error over the folds."""

    alphas: Any
    cv: Any
    eps: float
    l1_ratio: Any
    n_alphas: int

    def get_metadata_routing(self) -> Any:
        """Tell scikit-learn, from 1.4 on, that ``fit`` takes whatever the splitter asks for."""
        from sklearn.utils.metadata_routing import MetadataRouter, MethodMapping

        mapping = MethodMapping().add(caller="fit", callee="split")
        router = MetadataRouter(owner=type(self).__name__).add_self_request(self)
        return router.add(splitter=check_cv(self.cv), method_mapping=mapping)

    def _errors(self, predictor: Array, y: Array, weights: Array | None) -> Array:
        """Return the error of each alpha, which is the second axis of the linear predictor."""
        raise NotImplementedError

    def _splits(self, X: Any, y: Array, sample_weight: Any, params: dict[str, Any]) -> Splits:
        if get_config().get("enable_metadata_routing"):
            from sklearn.utils.metadata_routing import process_routing

            routed = process_routing(self, "fit", sample_weight=sample_weight, **params)
            params = routed.splitter.split
        return list(check_cv(self.cv, y, classifier=is_classifier(self)).split(X, y, **params))

    def _choose(
        self, X: Any, y: Array, weights: Array | None, splits: Splits, alphas: Any, **terms: Any
    ) -> Array:
        """Keep the best fit on all rows, and return the errors by l1_ratio, alpha and split."""
        ratios = [in_range("l1_ratio", ratio, 0, 1) for ratio in np.atleast_1d(self.l1_ratio)]
        paths, errors = zip(*(
            self._validate(X, y, weights, splits, alphas, {**terms, "l1_ratio": ratio})
            for ratio in ratios
        ))
        means = np.mean(errors, axis=2)
        best, index = divmod(int(np.argmin(means)), means.shape[1])
        self._keep([paths[best]], X.dtype, index)
        self.alpha_ = float(paths[best].alphas[index])
        is_shared = len(ratios) == 1 or not chooses_alphas(alphas)
        self.alphas_ = np.array(paths[0].alphas if is_shared else [fit.alphas for fit in paths])
        if "l1_ratio" in self.get_params():
            self.l1_ratio_ = ratios[best]
        return np.array(errors)

    def _validate(
        self, X: Any, y: Array, weights: Array | None, splits: Splits, alphas: Any,
        terms: dict[str, Any],
    ) -> tuple[Fits, Array]:
        """Return the path on all rows, and the error of each alpha on each split."""
        def on_all_rows(**flags: Any) -> Fits:
            return self._path(X, y, row_weights=weights, **{**terms, **flags})

        values = grid(on_all_rows, self.n_alphas if alphas is None else alphas, self.eps, terms)
        try:
            path = on_all_rows(**values, **division(splits, len(y)), measure=self._measure())
        except ValueError:
            # scikit-learn also takes a single split, and one that repeats a row or lacks a class.
            path = on_all_rows(**values)
        # The scores of scikit-learn count every row, however far it is.
        if path.report.get("unscored_rows") == []:
            return path, self._in_own_units(np.array(path.cv_folds).T, y)
        X = X.tocsr() if hasattr(X, "tocsr") else X
        errors = []
        for train, test in splits:
            own, others = (None, None) if weights is None else (weights[train], weights[test])
            predictor = self._held_out(X[train], y[train], own, X[test], path.alphas, terms)
            errors.append(self._errors(predictor, y[test], others))
        return path, np.array(errors).T

    def _held_out(
        self, X: Any, y: Array, weights: Array | None, new: Any, alphas: Array, terms: Any
    ) -> Array:
        """Return the linear predictor of new rows at each alpha, by a path on the given ones."""
        fit = self._path(X, y, row_weights=weights, alphas=alphas, **terms)
        flat = new @ fit.coefficients.reshape(len(fit.coefficients), -1)
        return np.asarray(flat.reshape(-1, *fit.coefficients.shape[1:]) + np.array(fit.intercepts))

    def _measure(self) -> str:
        """Return what the job is to score."""
        return "mse"

    def _in_own_units(self, scores: Array, y: Array) -> Array:
        """Return the job's scores as ``_errors`` would give them."""
        return scores


class _LeastSquaresCV(CrossValidated, Regressor):
    def _errors(self, predictor: Array, y: Array, weights: Array | None) -> Array:
        misses = predictor.reshape(*predictor.shape[:2], -1) - y.reshape(len(y), 1, -1)
        return np.asarray(np.average(misses**2, axis=0, weights=weights).mean(axis=1))

    def _in_own_units(self, scores: Array, y: Array) -> Array:
        return scores / (y.size / len(y))

    def _fit(self, X: Any, y: Array, sample_weight: Any, params: Any, **terms: Any) -> Any:
        splits = self._splits(X, y, sample_weight, params)
        weights = row_weights(sample_weight, len(y))
        self.mse_path_ = np.squeeze(self._choose(X, y, weights, splits, self.alphas, **terms))
        return self


class ElasticNetCV(_LeastSquaresCV):
    """``ElasticNet`` at the alpha and l1_ratio with the least mean squared error over the folds."""

    path = staticmethod(enet_path)

    def __init__(
        self, *, l1_ratio: Any = 0.5, eps: float = 1e-3, n_alphas: int = 100, alphas: Any = None,
        fit_intercept: bool = True, precompute: Any = "auto", max_iter: int = 1000,
        tol: float = 1e-4, cv: Any = None, copy_X: bool = True, verbose: int = 0,
        n_jobs: int | None = None, positive: bool = False, random_state: Any = None,
        selection: str = "cyclic",
    ) -> None:
        self.l1_ratio = l1_ratio
        self.eps = eps
        self.n_alphas = n_alphas
        self.alphas = alphas
        self.fit_intercept = fit_intercept
        self.precompute = precompute
        self.max_iter = max_iter
        self.tol = tol
        self.cv = cv
        self.copy_X = copy_X
        self.verbose = verbose
        self.n_jobs = n_jobs
        self.positive = positive
        self.random_state = random_state
        self.selection = selection

    def fit(self, X: Any, y: Any, sample_weight: Any = None, **params: Any) -> Any:
        """Fit a path for each l1_ratio, and keep the best fit on all rows.

        ``params``, such as ``groups``, go to the splitter ``cv``.
        """
        X, y = self._training_data(X, y, y_numeric=True)
        return self._fit(X, y, sample_weight, params, nonneg=bool(self.positive))


class LassoCV(ElasticNetCV):
    """``Lasso`` at the alpha with the least mean squared error over the folds."""

    path = staticmethod(lasso_path)

    def __init__(
        self, *, eps: float = 1e-3, n_alphas: int = 100, alphas: Any = None,
        fit_intercept: bool = True, precompute: Any = "auto", max_iter: int = 1000,
        tol: float = 1e-4, copy_X: bool = True, cv: Any = None, verbose: int = False,
        n_jobs: int | None = None, positive: bool = False, random_state: Any = None,
        selection: str = "cyclic",
    ) -> None:
        super().__init__(
            l1_ratio=1.0, eps=eps, n_alphas=n_alphas, alphas=alphas, fit_intercept=fit_intercept,
            precompute=precompute, max_iter=max_iter, tol=tol, cv=cv, copy_X=copy_X,
            verbose=verbose, n_jobs=n_jobs, positive=positive, random_state=random_state,
            selection=selection,
        )


class MultiTaskLassoCV(MultiTask, _LeastSquaresCV):
    """``MultiTaskLasso`` at the alpha with the least mean squared error over the folds."""

    l1_ratio = 1.0
    path = staticmethod(lasso_path)

    def __init__(
        self, *, eps: float = 1e-3, n_alphas: int = 100, alphas: Any = None,
        fit_intercept: bool = True, max_iter: int = 1000, tol: float = 1e-4, copy_X: bool = True,
        cv: Any = None, verbose: int = False, n_jobs: int | None = None, random_state: Any = None,
        selection: str = "cyclic",
    ) -> None:
        self.eps = eps
        self.n_alphas = n_alphas
        self.alphas = alphas
        self.fit_intercept = fit_intercept
        self.max_iter = max_iter
        self.tol = tol
        self.copy_X = copy_X
        self.cv = cv
        self.verbose = verbose
        self.n_jobs = n_jobs
        self.random_state = random_state
        self.selection = selection

    def fit(self, X: Any, y: Any, sample_weight: Any = None, **params: Any) -> Any:
        """Fit a path of all columns of y together. ``params`` go to the splitter ``cv``."""
        X, y = self._training_data(X, y)
        return self._fit(X, y, sample_weight, params, joint=True)
