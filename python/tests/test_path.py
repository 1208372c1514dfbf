"""Paths and predictions on frames as they are."""

import pickle
from pathlib import Path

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
    with pytest.raises(ValueError, match="`missing`"):
        ell1.path(houses, target="price")
    model = tmp_path / "model.json"
    with pytest.warns(UserWarning, match="1 row"):
        path = ell1.path(houses, target="price", missing="drop", lambdas=[1e-6], save=model)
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
