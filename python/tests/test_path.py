"""Paths and predictions on frames as they are."""

import pickle
import warnings
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy.sparse.linalg import aslinearoperator

import ell1
from conftest import Data


def test_a_frame_with_a_category_and_a_gap_is_fitted_and_predicted(tmp_path: Path) -> None:
    area = np.arange(12.0)
    town = np.tile(["Ely", "Hull", "Ely"], 4)
    houses = pd.DataFrame({"area": area, "town": town, "price": 100 + 2 * area + 7 * (town > "F")})
    houses.loc[3, "town"] = None
    with pytest.raises(ValueError, match="`missing='drop'`"):
        ell1.path(houses, target="price")
    model = tmp_path / "model.json"
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        path = ell1.path(houses, target="price", missing="drop", lambdas=[1e-6], save=model)
    assert "1 row" in path.notes[0]
    fit = pickle.loads(pickle.dumps(path)).to_pandas().iloc[:, 0]
    assert fit.to_dict() == pytest.approx({"area": 2, "town=Hull": 7}, abs=1e-4)
    new = pd.DataFrame({"town": pd.Categorical(["Hull", "Ely"]), "area": [1, 20]})
    assert_allclose(ell1.predict(model, new), [109, 140], atol=1e-3)


def test_text_labels_give_an_axis_of_classes(data: Data) -> None:
    X, y = data
    labels = np.array(["low", "mid", "top"])[np.digitize(y, [1, 4])]
    with pytest.warns(UserWarning, match="`min_ratio`"):
        path = ell1.path(X, labels, loss="multinomial", count=4, min_ratio=0.3)
    assert path.coefficients.shape == (12, 4, 3) and path.classes == ["low", "mid", "top"]
    assert path.to_pandas().shape == (12, 12) and max(path.gaps) <= 1e-8


def test_an_operator_gives_the_path_of_its_matrix(data: Data) -> None:
    X, y = data
    fits = [ell1.path(form, y, alphas=[1, 0.1]).coefficients for form in (X, aslinearoperator(X))]
    assert_allclose(fits[0], fits[1], atol=1e-9)


@pytest.mark.parametrize("form", [dict, pd.Series, lambda named: pd.Series(named).to_frame()])
def test_weights_groups_and_bounds_go_by_name(form: Any) -> None:
    # The columns are orthogonal, so lambda = 8 takes twice its weight off each coefficient.
    X = pd.DataFrame({"a": [1, 1, -1, -1], "b": [1, -1, 1, -1], "c": [1, -1, -1, 1]})
    y = X @ [3, 4, 5]
    cases: list[tuple[dict[str, Any], list[float]]] = [
        ({"weights": form({"c": 0, "a": 1, "b": 0.5})}, [1, 3, 5]),
        ({"upper": form({"b": 0.25, "c": np.inf, "a": 0.5})}, [0.5, 0.25, 3]),
        ({"groups": form({"c": "solo", "a": "pair", "b": "pair"}),
          "weights": form({"solo": 0, "pair": 1.25})}, [1.5, 2, 5]),
        ({"weights": pd.Series([1, 0.5, 0])}, [1, 3, 5]),
    ]
    for flags, expected in cases:
        assert_allclose(ell1.path(X, y, lambdas=8, **flags).coefficients[:, 0], expected, 1e-3)
        assert_allclose(ell1.solve(X, y, lam=8, **flags).x, expected, 1e-3)
    with pytest.raises(ValueError, match="no value for 'b'"):
        ell1.path(X, y, weights=form({"c": 0, "a": 1}))


def test_a_row_of_totals_is_refused(data: Data) -> None:
    frame = pd.DataFrame(np.abs(data[0]))
    frame.loc["all"] = frame.sum()
    with pytest.raises(ValueError, match="row 61 sums up"):
        ell1.path(frame, target=1)
    assert ell1.path(frame, target=1, row_names=True, alphas=1).rows == 61


def test_a_level_with_only_zero_counts_is_a_warning() -> None:
    frame = pd.DataFrame({"town": list("aaabbb"), "y": [3, 1, 5, 0, 0, 0]})
    with pytest.warns(UserWarning, match="town=b has only counts of 0"):
        ell1.path(frame, target="y", loss="poisson", alphas=0.01)


def test_a_fit_between_two_is_interpolated_without_a_warning(tmp_path: Path) -> None:
    X, model = [[0], [0], [2], [2]], tmp_path / "model.json"
    ell1.path(X, [0, 2, 6, 8], lambdas=[10, 2], save=model)
    assert_allclose(ell1.predict(model, X, at="alpha=1"), [2, 2, 6, 6], atol=1e-6)
    with pytest.raises(ValueError, match="alpha=0.5"):
        ell1.predict(model, X, at=0.5)


def test_keywords_are_listed_as_they_are_typed(data: Data) -> None:
    with pytest.raises(ValueError, match="`l1_ratio`"):
        ell1.path(*data, ratio=1)


def test_terms_go_by_name_with_their_options_and_columns() -> None:
    rng = np.random.default_rng(0)
    X = rng.standard_normal((80, 4))
    times = rng.exponential(np.exp(-X[:, 0]))
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        cox = ell1.path(X, times, loss="cox:ties=breslow", event=times < 2, alphas=[0.15])
        mcp = ell1.solve(np.eye(2), [0.5, 9], penalty="mcp:gamma=3", lam=1)
    assert list(np.flatnonzero(cox.coefficients[:, 0])) == [0]
    assert mcp.status == "stationary"
    assert_allclose(mcp.x, [0, 9], atol=1e-3)
    both = ell1.path(X, X[:, :2] * [1, 2], joint=True, cv=3, count=5, l1_ratio=[0.1, 1])
    assert both.l1_ratio == 1
    assert list(both.to_pandas().columns.levels[1]) == ["y1", "y2"]
