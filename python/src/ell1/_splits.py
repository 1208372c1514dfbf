"""Turns scikit-learn's splits into the folds or the splits that the job ``path`` takes."""

from __future__ import annotations

import numbers
import os
from typing import Any, Iterable

import numpy as np

from . import _frames
from ._calls import as_list


def with_division(keywords: dict[str, Any], groups: Any) -> dict[str, Any]:
    """Return the keywords of a path with a splitter in ``cv`` replaced by what it yields."""
    cv = keywords.get("cv")
    if cv is None or isinstance(cv, (numbers.Number, str)):
        if groups is not None:
            raise ValueError("`cv_groups` goes to a splitter. Give one, as in `cv=GroupKFold(5)`.")
        return keywords
    if {"folds", "splits"} & keywords.keys():
        raise ValueError("`cv` and `folds` each give the folds. Keep one.")
    X = keywords.get("data", keywords.get("matrix"))
    if X is None or isinstance(X, (str, os.PathLike)):
        raise ValueError("A splitter needs the data in memory. For a file, give `folds`.")
    rows = X.shape[0] if hasattr(X, "shape") else len(X)
    if hasattr(cv, "split"):
        y = _frames.response(keywords)
        if isinstance(groups, str):
            # Like any column that a flag reads, it is no feature.
            drop = keywords.get("drop")
            keywords = {**keywords, "drop": [*as_list([] if drop is None else drop), groups]}
            groups = _frames.find(X, groups)
        elif groups is None and "Group" in type(cv).__name__:
            raise ValueError(f"{type(cv).__name__} needs `cv_groups`: a column, or a label a row.")
        cv = cv.split(X, None if y is None else np.asarray(y), groups)
    return {**keywords, "cv": None, **division(cv, rows)}


def division(splits: Iterable[tuple[Any, Any]], rows: int) -> dict[str, Any]:
    """Return ``folds`` if each row is tested once, by a fit on all others, and else ``splits``."""
    columns: list[Any] = []
    for train, test in splits:
        trained, tested = np.arange(rows)[train], np.arange(rows)[test]
        if np.bincount(np.concatenate([trained, tested]), minlength=1).max() > 1:
            raise ValueError(f"Split {len(columns) + 1} of `cv` uses a row twice.")
        columns.append(np.zeros(rows, np.int8))
        columns[-1][trained], columns[-1][tested] = 1, -1
    roles = np.array(columns).reshape(len(columns), rows).T
    if roles.all() and ((roles < 0).sum(axis=1) == 1).all():
        return {"folds": roles.argmin(axis=1) + 1}
    return {"splits": roles}
