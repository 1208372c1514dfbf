"""The other solvers. Each takes a workload and a tolerance, and returns x, or None to abstain."""

from __future__ import annotations

from typing import Any, Callable, Optional

import numpy as np

from workloads import Array, Workload

Rival = Callable[[Workload, float], Optional[Array]]


def _fit(model: Any, work: Workload) -> Array:
    return np.ravel(model.set_params(fit_intercept=False).fit(work.A, work.b).coef_)


def _alpha(work: Workload) -> float:
    return float(work.flags.get("lam", 0) / len(work.b))


def scikit_learn(work: Workload, tol: float) -> Array | None:
    from sklearn import linear_model as models

    if work.kind == "lasso":
        return _fit(models.Lasso(_alpha(work), tol=tol, max_iter=100_000, copy_X=False), work)
    if work.kind == "logistic":
        model = models.LogisticRegression(
            penalty="l1", C=1 / work.flags["lam"], solver="liblinear", tol=tol, max_iter=1000
        )
        return _fit(model, work)
    if work.kind == "quantile":
        return _fit(models.QuantileRegressor(alpha=_alpha(work), solver="highs"), work)
    return None


def scipy_highs(work: Workload, tol: float) -> Array | None:
    from scipy.optimize import linprog

    if work.kind != "bp" or work.products:
        return None
    columns = work.A.shape[1]
    both = linprog(np.ones(2 * columns), A_eq=np.hstack([work.A, -work.A]), b_eq=work.b).x
    return np.asarray(both[:columns] - both[columns:])


def celer(work: Workload, tol: float) -> Array | None:
    import celer

    if work.kind == "lasso":
        return _fit(celer.Lasso(_alpha(work), tol=tol), work)
    if work.kind == "logistic":
        return _fit(celer.LogisticRegression(C=1 / work.flags["lam"], tol=tol), work)
    return _fit(celer.GroupLasso(5, _alpha(work), tol=tol), work) if work.kind == "groups" else None


def skglm(work: Workload, tol: float) -> Array | None:
    import skglm

    if work.kind == "lasso":
        return _fit(skglm.Lasso(_alpha(work), tol=tol), work)
    if work.kind == "logistic":
        return _fit(skglm.SparseLogisticRegression(_alpha(work), tol=tol, max_iter=100), work)
    return _fit(skglm.GroupLasso(5, _alpha(work), tol=tol), work) if work.kind == "groups" else None


def spgl1(work: Workload, tol: float) -> Array | None:
    from scipy.sparse.linalg import LinearOperator
    from spgl1 import spg_bp

    if work.kind != "bp":
        return None
    A = work.A
    if work.products:
        A = LinearOperator((len(work.b), work.flags["size"]), *work.products, dtype=float)
    return np.asarray(spg_bp(A, work.b, opt_tol=tol, bp_tol=tol, ls_tol=tol, iter_lim=5000)[0])


#: Each rival, by its name and the module that it needs.
RIVALS: dict[tuple[str, str], Rival] = {
    ("scikit-learn", "sklearn"): scikit_learn,
    ("SciPy", "scipy"): scipy_highs,
    ("celer", "celer"): celer,
    ("skglm", "skglm"): skglm,
    ("spgl1", "spgl1"): spgl1,
}
