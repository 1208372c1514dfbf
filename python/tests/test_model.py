"""A path is a fitted model."""

import pickle
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from sklearn.linear_model import Lasso
from sklearn.model_selection import GroupKFold, ShuffleSplit, TimeSeriesSplit

import ell1
from conftest import Data

pytestmark = pytest.mark.filterwarnings("ignore:.*(grid|path|lambda)")
NAMES = list("abcdefghijkl")


@pytest.mark.parametrize("at", [None, "1se", "bic", "last", "alpha=0.123"])
def test_every_form_of_a_path_predicts_by_its_coefficients(
    data: Data, tmp_path: Path, at: Any
) -> None:
    X = pd.DataFrame(data[0], columns=NAMES)
    path = ell1.path(X, data[1], cv=5)
    fit = path.coef(at)
    assert list(fit) == ["(intercept)", *NAMES]
    assert path.to_pandas(at or "min").to_dict() == fit
    expected = fit["(intercept)"] + data[0] @ [fit[name] for name in NAMES]
    path.save(tmp_path / "model.json")
    loaded = ell1.load(tmp_path / "model.json")
    for form in path, pickle.loads(pickle.dumps(path)), loaded:
        assert_allclose(form.predict(X[NAMES[::-1]], at=at), expected)
    assert_array_equal(loaded.coefficients, path.coefficients)
    assert loaded.names == NAMES and loaded.lambda_1se == path.lambda_1se


@pytest.mark.parametrize("rows", [60, 2000])
@pytest.mark.parametrize("cv", [GroupKFold(3), TimeSeriesSplit(3), ShuffleSplit(3, random_state=0)])
def test_held_out_rows_are_predicted_by_their_split(cv: Any, rows: int) -> None:
    rng = np.random.default_rng(1)
    X = rng.standard_normal((rows, 8)) + [0, 1e6, 0, 0, 5, 0, 0, 0]
    y = X[:, :3] @ [1, -2, 0.5] + rng.standard_normal(rows)
    groups = np.arange(rows) % 7 if isinstance(cv, GroupKFold) else None
    path = ell1.path(X, y, cv=cv, cv_groups=groups, standardize=False, count=30, tol=1e-12)
    expected, errors = np.full(rows, np.nan), []
    for train, test in cv.split(X, y, groups):
        expected[test] = Lasso(path.alpha_min, tol=1e-14).fit(X[train], y[train]).predict(X[test])
        errors.extend((expected[test] - y[test])**2)
    assert path.held_out is not None
    assert_allclose(path.held_out, expected, rtol=0, atol=1e-4)
    assert_allclose(min(path.cv_mean), np.mean(errors), 1e-4)


@pytest.mark.parametrize("drop", [None, "a", "a,b", ["a", "b"]])
def test_the_column_of_groups_is_no_feature(data: Data, drop: Any) -> None:
    frame = pd.DataFrame(data[0][:, :3], columns=list("abc")).assign(town=np.arange(60) % 5)
    kept = [name for name in "abc" if name not in (drop or "")]
    flags = {"cv": GroupKFold(3), "cv_groups": "town", "drop": drop}
    assert ell1.path(frame.assign(y=data[1]), target="y", **flags).names == kept
    assert ell1.path(frame, data[1], **flags).names == kept
    with pytest.raises(ValueError, match="cv_groups"):
        ell1.path(*data, cv=GroupKFold(3))


def test_a_dropped_row_has_no_held_out_prediction_and_a_weightless_one_has(data: Data) -> None:
    X, y = data
    X[7, 2] = np.nan
    path = ell1.path(X, y, cv=4, missing="drop", row_weights=np.arange(60) != 9)
    assert path.held_out is not None and list(np.flatnonzero(np.isnan(path.held_out))) == [7]
    assert ell1.path(X, y, missing="mean").held_out is None


@pytest.mark.parametrize("labels", [[3, 10], [False, True], ["1", "2"], [1.0, 2.0], [-1, 7, 20]])
def test_labels_keep_their_type(data: Data, tmp_path: Path, labels: list[Any]) -> None:
    X, y = data
    given = np.array(labels)[np.digitize(y, [2, 4][:len(labels) - 1])]
    loss = "logistic" if len(labels) == 2 else "multinomial"
    path = ell1.path(X, given, loss=loss, count=10, min_ratio=0.05, save=tmp_path / "m.json")
    for form in path, ell1.load(tmp_path / "m.json"):
        found = form.predict(X, at="last", classes=True)
        assert [(type(c), c) for c in form.classes] == [(type(c), c) for c in labels]
        assert found.dtype == given.dtype and np.mean(found == given) > 0.8


def test_a_categorical_keeps_its_first_level(data: Data) -> None:
    X, y = data
    dose = pd.Categorical(np.tile(["high", "none", "low"], 20), ["none", "low", "unused", "high"])
    state = pd.Categorical(np.where(y > 3, "ill", "well"), ["well", "ill"])
    frame = pd.DataFrame({"dose": dose, "x": X[:, 0], "state": state})
    path = ell1.path(frame, target="state", loss="logistic", alphas=[0.01])
    assert path.names == ["dose=low", "dose=high", "x"] and path.classes == ["well", "ill"]
    assert path.coef()["x"] > 0
    assert_allclose(path.predict(frame.astype({"dose": str})), path.predict(frame))


def test_the_files_of_the_command_are_written(data: Data, tmp_path: Path) -> None:
    page, table = tmp_path / "page.html", tmp_path / "fits.npy"
    path = ell1.path(*data, cv=3, report=page, coefficients=table)
    assert "Coefficients" in page.read_text()
    assert_array_equal(np.load(table), np.vstack([path.intercepts, path.coefficients]))


def test_a_path_is_shown_as_a_table_and_a_figure(data: Data) -> None:
    pytest.importorskip("matplotlib").use("agg")
    path = ell1.path(pd.DataFrame(data[0], columns=["$a$^", *NAMES[1:]]), data[1], cv=3)
    assert "<th>1se</th>" in path._repr_html_() and f"{path.lambda_min:.4g}" in path._repr_html_()
    figure = path.plot()
    figure.canvas.draw()
    assert_array_equal(figure.axes[1].lines[0].get_ydata(), path.cv_mean)


@pytest.mark.parametrize("order", ["C", "F"])
@pytest.mark.parametrize("shape, dtype", [((2001, 301), float), ((30, 20_001), complex)])
def test_a_matrix_that_is_sent_in_tiles_arrives_whole(order: Any, shape: Any, dtype: Any) -> None:
    rng = np.random.default_rng(2)
    A = np.asarray(rng.standard_normal(shape) * (1 + 2j if dtype is complex else 1), order=order)
    x = rng.standard_normal(shape[1]).astype(dtype)
    with pytest.warns(ell1.NotOptimalWarning):
        checked = ell1.check(A, np.ones(shape[0], dtype), x, lam=1)
    assert_allclose(checked.objective, np.linalg.norm(A @ x - 1)**2 / 2 + np.abs(x).sum())


def test_a_frame_that_only_speaks_arrow_is_read(data: Data) -> None:
    table = pytest.importorskip("pyarrow").table({"y": data[1], **dict(zip(NAMES, data[0].T))})

    class Foreign:
        def __arrow_c_stream__(self, requested_schema: Any = None) -> Any:
            return table.__arrow_c_stream__(requested_schema)

    path = ell1.path(Foreign(), target="y", cv=TimeSeriesSplit(2))
    assert path.names == NAMES
    assert_allclose(path.predict(Foreign()), path.predict(table))
    assert_allclose(path.coefficients, ell1.path(*data).coefficients, atol=1e-9)
