"""The frames of pandas, polars and Arrow give the same fits."""

from pathlib import Path
from typing import Any

import numpy as np
import pytest
from numpy.testing import assert_allclose

import ell1
from ell1.linear_model import Lasso

X = [float(k % 5) for k in range(12)]
EFFECTS = np.tile([0, 70, 20], 4)


@pytest.fixture(params=["pandas.DataFrame", "polars.DataFrame", "pyarrow.table"])
def frame(request: Any) -> Any:
    """Return what makes a frame from a dict of lists."""
    library, maker = request.param.split(".")
    return getattr(pytest.importorskip(library), maker)


@pytest.mark.parametrize("levels, flags", [
    (["Ely", "Hull", "NA"], {}),
    (["02134", "10001", "94105"], {}),
    (["250", "250.5", "251.50"], {}),
    ([2**60 + 1, 2**60 + 2, 2**60 + 3], {"categorical": "k"}),
])
def test_levels_stay_apart(frame: Any, levels: list[Any], flags: Any, tmp_path: Path) -> None:
    model, y = tmp_path / "model.json", (2 * np.array(X) + EFFECTS).tolist()
    table = frame({"x": [None, *X[1:]], "k": levels * 4, "y": y})
    path = ell1.path(table, target="y", missing="drop", lambdas=1e-6, save=model, **flags)
    assert path.names == ["x", f"k={levels[1]}", f"k={levels[2]}"] and path.rows == 11
    assert_allclose(ell1.predict(model, frame({"k": levels, "x": [1] * 3})), [2, 72, 22], 1e-4)
    saved = tmp_path / "new.csv"
    saved.write_text(f'x,k\n1,"{levels[2]}"\n1,"{levels[0]}"\n')
    assert_allclose(ell1.predict(model, saved), [22, 2], 1e-4)


def test_numbers_as_text_may_be_declared_a_quantity(frame: Any) -> None:
    table = frame({"x": [str(x) for x in X], "y": [2 * x for x in X]})
    assert len(ell1.path(table, target="y", lambdas=1e-6).names) == 4
    assert_allclose(ell1.path(table, target="y", numeric="x", lambdas=1e-6).coefficients, 2, 1e-4)


def test_columns_keep_their_names(frame: Any, tmp_path: Path) -> None:
    model, y = tmp_path / "model.json", 2 * np.array(X) - EFFECTS
    table, swapped = frame({"x": X, "e": EFFECTS}), frame({"e": EFFECTS, "x": X})
    assert ell1.path(table, y, lambdas=1e-6, save=model).names == ["x", "e"]
    assert_allclose(ell1.predict(model, swapped), y, atol=1e-4)
    assert ell1.solve(table, y, lam=1e-6).names == ["x", "e"]
    with pytest.raises(ValueError, match="same order"):
        Lasso().fit(table, y).predict(swapped)
