"""The estimators that choose alpha by cross-validation."""

from __future__ import annotations

import numbers
from typing import Any

import numpy as np
from sklearn import get_config
from sklearn.model_selection import check_cv

from .._results import Path
from ._base import Array, Regressor, in_range, row_weights

Splits = list[tuple[Array, Array]]

#: For a smaller l1_ratio, the grid of a path starts as for this one, which is glmnet's rule.
_LEAST_GRID_RATIO = 1e-3


class ElasticNetCV(Regressor):
    """``ElasticNet`` at the alpha and l1_ratio with the least mean squared error over the folds."""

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
        weights = row_weights(sample_weight, len(y))
        if get_config().get("enable_metadata_routing"):
            from sklearn.utils.metadata_routing import process_routing

            routed = process_routing(self, "fit", sample_weight=sample_weight, **params)
            params = routed.splitter.split
        splits = list(check_cv(self.cv).split(X, y, **params))
        ratios = [in_range("l1_ratio", ratio, 0, 1) for ratio in np.atleast_1d(self.l1_ratio)]
        paths, errors = zip(*(self._validate(X, y, weights, splits, ratio) for ratio in ratios))
        means = np.mean(errors, axis=2)
        best, index = divmod(int(np.argmin(means)), means.shape[1])
        self._keep([paths[best]], X.dtype, index)
        self.alpha_ = float(paths[best].alphas[index])
        is_shared = len(ratios) == 1 or not self._chooses_alphas()
        self.alphas_ = np.array(paths[0].alphas if is_shared else [fit.alphas for fit in paths])
        self.mse_path_ = np.squeeze(errors)
        if "l1_ratio" in self.get_params():
            self.l1_ratio_ = ratios[best]
        return self

    def get_metadata_routing(self) -> Any:
        """Tell scikit-learn, from 1.4 on, that ``fit`` takes whatever the splitter asks for."""
        from sklearn.utils.metadata_routing import MetadataRouter, MethodMapping

        mapping = MethodMapping().add(caller="fit", callee="split")
        router = MetadataRouter(owner=type(self).__name__).add_self_request(self)
        return router.add(splitter=check_cv(self.cv), method_mapping=mapping)

    def _chooses_alphas(self) -> bool:
        return self.alphas is None or isinstance(self.alphas, numbers.Integral)

    def _validate(
        self, X: Any, y: Array, weights: Array | None, splits: Splits, l1_ratio: float
    ) -> tuple[Path, Array]:
        """Return the path on all rows, and the error of each alpha on each split."""
        terms = {"l1_ratio": l1_ratio, "nonneg": bool(self.positive)}
        folds = _folds(splits, len(y))
        grid = self._grid(X, y, weights, l1_ratio)
        path = self._path(X, y, row_weights=weights, folds=folds, **grid, **terms)
        # The scores of scikit-learn count every row, however far it is.
        if folds is not None and not path.unscored_rows:
            return path, np.array(path.cv_folds).T
        X = X.tocsr() if hasattr(X, "tocsr") else X
        errors = []
        for train, test in splits:
            own, others = (None, None) if weights is None else (weights[train], weights[test])
            fit = self._path(X[train], y[train], row_weights=own, alphas=path.alphas, **terms)
            misses = X[test] @ fit.coefficients + fit.intercepts - y[test, None]
            errors.append(np.average(misses**2, axis=0, weights=others))
        return path, np.array(errors).T

    def _grid(self, X: Any, y: Array, weights: Array | None, l1_ratio: float) -> dict[str, Any]:
        if not self._chooses_alphas():
            return {"alphas": np.sort(np.ravel(self.alphas))[::-1]}
        if l1_ratio == 0:
            raise ValueError("With l1_ratio=0 no alpha makes every coefficient 0. Give alphas.")
        count = self.n_alphas if self.alphas is None else self.alphas
        eps = in_range("eps", self.eps, 0)
        if l1_ratio >= _LEAST_GRID_RATIO and eps < 1:
            return {"count": count, "min_ratio": eps}
        lasso = self._path(X, y, row_weights=weights, count=1, nonneg=bool(self.positive))
        top = lasso.alphas[0] / l1_ratio
        return {"alphas": np.sort(top * np.geomspace(1, eps, count))[::-1]}


def _folds(splits: Splits, rows: int) -> Array | None:
    """Return the fold of each row, if each row is tested once and by a fit on all other folds."""
    folds = np.full(rows, -1)
    for fold, (train, test) in enumerate(splits):
        uses = np.bincount(np.concatenate([np.arange(rows)[train], np.arange(rows)[test]]))
        if (folds[test] >= 0).any() or len(uses) != rows or (uses != 1).any():
            return None
        folds[test] = fold
    return folds if len(splits) > 1 and folds.min() >= 0 else None


class LassoCV(ElasticNetCV):
    """``Lasso`` at the alpha with the least mean squared error over the folds."""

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
