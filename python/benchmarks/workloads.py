"""The generated problems of the race."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, Callable

import numpy as np
from numpy.linalg import norm
from numpy.typing import NDArray

Array = NDArray[Any]


@dataclass
class Workload:
    """A problem, as ell1's arguments and as its objective in NumPy."""

    kind: str
    A: Any
    b: Array
    flags: dict[str, Any]
    objective: Callable[[Array], float]
    #: Ax and its adjoint, where A is a transform's name.
    products: tuple[Callable[[Array], Array], ...] = field(default=())

    def infeasibility(self, x: Array) -> float:
        if self.kind != "bp":
            return 0.0
        return float(norm(self.b - (self.products[0](x) if self.products else self.A @ x))
                     / norm(self.b))


def _sparse_vector(rng: np.random.Generator, size: int, nonzeros: int) -> Array:
    x = np.zeros(size)
    x[rng.choice(size, nonzeros, replace=False)] = rng.standard_normal(nonzeros)
    return x


def _regression(rows: int, columns: int, seed: int) -> tuple[Array, Array]:
    """Return features of which neighbours have a correlation of 0.6, and a noisy response."""
    rng = np.random.default_rng(seed)
    A = np.asfortranarray(rng.standard_normal((rows, columns)))
    for j in range(1, columns):
        A[:, j] = 0.6 * A[:, j - 1] + 0.8 * A[:, j]
    clean = A @ _sparse_vector(rng, columns, max(1, min(rows, columns) // 20))
    return A, clean + clean.std() / 3 * rng.standard_normal(rows)


def _lasso(A: Any, b: Array, ratio: float) -> Workload:
    lam = ratio * np.abs(A.T @ b).max()
    return Workload("lasso", A, b, {"lam": lam},
                    lambda x: float(norm(b - A @ x) ** 2 / 2 + lam * norm(x, 1)))


def dense_lasso(scale: float, ratio: float) -> Workload:
    return _lasso(*_regression(int(1000 * scale), int(5000 * scale), 1), ratio)


def sparse_lasso(scale: float) -> Workload:
    from scipy import sparse

    rng = np.random.default_rng(2)
    rows, columns, stored = int(10_000 * scale), int(50_000 * scale), int(1_000_000 * scale)
    places = rng.integers(rows, size=stored), rng.integers(columns, size=stored)
    A = sparse.csc_matrix((rng.standard_normal(stored), places), (rows, columns))
    b = A @ _sparse_vector(rng, columns, rows // 20) + 0.3 * rng.standard_normal(rows)
    return _lasso(A, b, 0.02)


def gaussian_basis_pursuit(scale: float) -> Workload:
    rng = np.random.default_rng(3)
    A = np.asfortranarray(rng.standard_normal((int(250 * scale), int(1000 * scale))))
    b = A @ _sparse_vector(rng, A.shape[1], len(A) // 8)
    return Workload("bp", A, b, {}, lambda x: float(norm(x, 1)))


def cosine_basis_pursuit(scale: float, nonzeros_a_row: float) -> Workload:
    """A quarter of the rows recover the signal up to about 0.27 nonzeros a row."""
    from scipy.fft import dct, idct

    rng = np.random.default_rng(4)
    size = 2 ** round(np.log2(32768 * scale))
    rows = np.sort(rng.choice(size, size // 4, replace=False))

    def apply(x: Array) -> Array:
        return np.asarray(dct(x, norm="ortho")[rows])

    def adjoint(y: Array) -> Array:
        return np.asarray(idct(np.bincount(rows, y.ravel(), size), norm="ortho"))

    b = apply(_sparse_vector(rng, size, int(nonzeros_a_row * len(rows))))
    flags = {"size": size, "rows": rows}
    return Workload("bp", "dct", b, flags, lambda x: float(norm(x, 1)), (apply, adjoint))


def logistic(scale: float) -> Workload:
    A, response = _regression(int(1000 * scale), int(3000 * scale), 5)
    b = 1.0 * (response > 0)
    lam = 0.05 * np.abs(A.T @ (b - 0.5)).max()

    def objective(x: Array) -> float:
        return float(np.logaddexp(0, (1 - 2 * b) * (A @ x)).sum() + lam * norm(x, 1))

    return Workload("logistic", A, b, {"lam": lam, "loss": "logistic"}, objective)


def group_lasso(scale: float) -> Workload:
    A, b = _regression(int(1000 * scale), 5 * int(1000 * scale), 6)
    lam = 0.05 * norm((A.T @ b).reshape(-1, 5), axis=1).max()

    def objective(x: Array) -> float:
        return float(norm(b - A @ x) ** 2 / 2 + lam * norm(x.reshape(-1, 5), axis=1).sum())

    return Workload("groups", A, b, {"lam": lam, "groups": np.arange(A.shape[1]) // 5}, objective)


def median_regression(scale: float) -> Workload:
    A, b = _regression(int(1000 * scale), int(200 * scale), 7)
    lam = 0.05 * np.abs(A.T @ np.sign(b)).max() / 2
    return Workload("quantile", A, b, {"lam": lam, "loss": "quantile", "quantile": 0.5},
                    lambda x: float(norm(b - A @ x, 1) / 2 + lam * norm(x, 1)))


WORKLOADS: dict[str, Callable[[float], Workload]] = {
    "lasso, 0.1 of lambda max": lambda scale: dense_lasso(scale, 0.1),
    "lasso, 0.01 of lambda max": lambda scale: dense_lasso(scale, 0.01),
    "sparse lasso": sparse_lasso,
    "basis pursuit, Gaussian": gaussian_basis_pursuit,
    "basis pursuit, DCT": lambda scale: cosine_basis_pursuit(scale, 0.08),
    "DCT above the transition": lambda scale: cosine_basis_pursuit(scale / 4, 0.5),
    "logistic lasso": logistic,
    "group lasso": group_lasso,
    "median regression": median_regression,
}
