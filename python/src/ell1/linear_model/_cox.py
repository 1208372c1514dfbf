"""Cox's model of survival times."""

from __future__ import annotations

import bisect
import itertools
from typing import Any

import numpy as np

from .._frames import readable
from ._base import Array, LinearModel, check_among, in_range, row_weights


class SparseCoxRegressor(LinearModel):
    """Minimises the mean negative log partial likelihood plus the penalty of ``ElasticNet``.

    y has two columns, the time and then whether it ended in an event, as in skglm. It may also be
    scikit-survival's array of records, which have the event first. ``ties`` is "efron" or
    "breslow". The model has no intercept.
    """

    fit_intercept = False

    def __init__(
        self, alpha: float = 0.01, *, l1_ratio: float = 1.0, ties: str = "efron",
        max_iter: int = 1000, tol: float = 1e-4,
    ) -> None:
        self.alpha = alpha
        self.l1_ratio = l1_ratio
        self.ties = ties
        self.max_iter = max_iter
        self.tol = tol

    def fit(self, X: Any, y: Any, sample_weight: Any = None, strata: Any = None) -> Any:
        """Fit the model. Rows with different labels in ``strata`` have different baselines."""
        check_among("ties", self.ties, ("efron", "breslow"))
        times, events = _times_and_events(y)
        X, times = self._training_data(X, times, y_numeric=True)
        fit = self._path(
            X, times, alphas=[in_range("alpha", self.alpha, 0)], loss=f"cox:ties={self.ties}",
            event=events, strata=strata, l1_ratio=in_range("l1_ratio", self.l1_ratio, 0, 1),
            row_weights=row_weights(sample_weight, len(times)),
        )
        self._keep([fit], X.dtype)
        return self

    def predict(self, X: Any) -> Array:
        """Return the logarithm of each row's relative risk, which is higher for earlier events."""
        return self._linear_predictor(X)

    def score(self, X: Any, y: Any) -> float:
        """Return Harrell's concordance: how often an event has more risk than a later time."""
        times, events = _times_and_events(y)
        rows = sorted(zip(-times, events != 0, self.predict(X)))
        later: list[float] = []
        pairs, agreeing = 0, 0.0
        # A censored time comes before an equal event here, and so counts as later.
        for (_, is_event), tied in itertools.groupby(rows, key=lambda row: row[:2]):
            risks = [row[2] for row in tied]
            for risk in risks if is_event else []:
                pairs += len(later)
                agreeing += (bisect.bisect_left(later, risk) + bisect.bisect_right(later, risk)) / 2
            for risk in risks:
                bisect.insort(later, risk)
        if pairs == 0:
            raise ValueError("No row outlives an event, so there is no concordance.")
        return agreeing / pairs


def _times_and_events(y: Any) -> tuple[Array, Array]:
    array = np.asarray(readable(y))
    if len(array.dtype.names or ()) == 2:
        array = np.column_stack([array[name] for name in reversed(array.dtype.names or ())])
    if array.ndim != 2 or array.shape[1] != 2:
        raise ValueError(f"y has the shape {array.shape}. Give two columns: time and event.")
    return array[:, 0].astype(float), array[:, 1].astype(float)
