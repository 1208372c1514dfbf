"""Estimators with the names, parameters, scalings and attributes of scikit-learn's.

Each also has ``gap_``, the relative duality gap that ell1 proved. Coefficients err by about the
square root of a gap, so a fit aims at a gap of ``tol**2``, which by default is 1e-8. Parameters
that only steer scikit-learn's own algorithms, such as ``precompute``, ``selection``, ``solver`` and
``warm_start``, are accepted and change nothing.
"""

try:
    import sklearn  # noqa: F401
except ImportError as missing:
    raise ImportError("ell1.linear_model needs scikit-learn: pip install scikit-learn") from missing

from ._cox import SparseCoxRegressor
from ._cross_validation import ElasticNetCV, LassoCV, MultiTaskLassoCV
from ._least_squares import ElasticNet, GroupLasso, Lasso, MultiTaskLasso
from ._log_link import SparseGammaRegressor, SparsePoissonRegressor
from ._logistic import SparseLogisticRegression, SparseLogisticRegressionCV
from ._paths import enet_path, lasso_path
from ._quantile import QuantileRegressor

__all__ = [
    "ElasticNet",
    "ElasticNetCV",
    "GroupLasso",
    "Lasso",
    "LassoCV",
    "MultiTaskLasso",
    "MultiTaskLassoCV",
    "QuantileRegressor",
    "SparseCoxRegressor",
    "SparseGammaRegressor",
    "SparseLogisticRegression",
    "SparseLogisticRegressionCV",
    "SparsePoissonRegressor",
    "enet_path",
    "lasso_path",
]
