"""Every kind of input reaches Java as the same problem, and every answer comes back whole."""

import pickle
import re
from pathlib import Path
from typing import Any, Callable

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy import fft, sparse
from scipy.sparse.linalg import LinearOperator, aslinearoperator

import ell1
from conftest import Data

# The columns are orthogonal with norm 2, so the lasso is a soft threshold of A'b/4 = (3, -2, 0.5).
A = np.array([[1, 1, 1], [1, -1, 1], [1, 1, -1], [1, -1, -1]])
B = A @ [3, -2, 0.5]
X = [2, -1, 0]


def with_duplicates(matrix: Any) -> Any:
    halves = np.tile(matrix.T / 2, 2).ravel()
    return sparse.csc_matrix((halves, np.tile([0, 1, 2, 3], 6), [0, 8, 16, 24]))


@pytest.mark.parametrize("form", [
    np.asarray, np.asfortranarray, np.ndarray.tolist, np.ma.array, pd.DataFrame,
    lambda a: a.astype(np.int8), lambda a: a.astype(">f4"), lambda a: a.astype(object),
    lambda a: np.repeat(a, 2, axis=1)[:, ::2], lambda a: pd.DataFrame(a, dtype="Int64"),
    sparse.csr_matrix, sparse.csc_array, sparse.coo_matrix, sparse.dok_matrix, with_duplicates,
    aslinearoperator,
])
def test_each_form_of_a_matrix_gives_the_same_answer(form: Callable[[Any], Any]) -> None:
    result = ell1.solve(form(A), B, lam=4)
    assert_allclose(result.x, X, atol=1e-4)
    assert_allclose(result.y, B - A @ X, atol=1e-3)
    assert result.objective == pytest.approx(16.5) and result.gap <= 1e-8 and result.lam == 4


@pytest.mark.parametrize("form", [np.array, np.asfortranarray, sparse.csr_matrix, aslinearoperator])
def test_complex_data_shrinks_in_modulus(form: Callable[[Any], Any]) -> None:
    result = ell1.solve(form(1j * A), B * (0.6 + 0.8j), lam=4)
    assert_allclose(result.x, np.multiply(X, 0.8 - 0.6j), atol=1e-4)


def test_each_column_of_b_is_a_problem() -> None:
    result = ell1.solve(A, np.column_stack([B, -2 * B]), lam=4)
    assert_allclose(result.x, [[2, -5], [-1, 3], [0, 0]], atol=1e-4)
    assert result.y.shape == (4, 2) and len(result.gaps) == 2


def test_an_array_may_cross_the_segments_of_the_shared_memory() -> None:
    tall = np.zeros((3_000_001, 3), np.float32)
    tall[-4:] = A
    result = ell1.solve(tall, np.r_[np.zeros(len(tall) - 4), B], lam=4)
    assert_allclose(result.x, X, atol=1e-4)


def test_a_transform_goes_by_name() -> None:
    x = np.zeros((8, 16))
    x[2, 3], x[5, 11] = 1, -2
    mask = np.random.default_rng(1).random(x.shape) < 0.4
    result = ell1.solve("dct", fft.dctn(x, norm="ortho")[mask], mask=mask, size=(8, 16))
    assert result.signal is not None
    assert_allclose(result.signal, x, atol=1e-6)


def test_names_are_kept_and_a_result_pickles() -> None:
    result = ell1.solve(pd.DataFrame(A, columns=["größe", "b", "c"]), pd.Series(B), lam=4)
    copy = pickle.loads(pickle.dumps(result))
    assert copy.to_pandas()["größe"] == pytest.approx(2)
    assert copy.report == result.report and copy.nonzeros == 2


def test_the_labels_of_both_frames_come_back_as_they_were() -> None:
    years, sides = pd.DataFrame(A, columns=[1990, 2000, 2010]), pd.DataFrame({"up": B, 7: -B})
    x = ell1.solve(years, sides, lam=4).to_pandas()
    assert list(x.columns) == ["up", 7] and x.loc[1990, 7] == pytest.approx(-2)


def test_labels_may_be_text() -> None:
    result = ell1.solve(np.ones((4, 1)), ["yes", "no", "yes", "yes"], loss="logistic", lam=0)
    assert_allclose(result.x, [np.log(3)], atol=1e-3)
    assert result.classes == ["no", "yes"]
    grouped = ell1.solve(A, B, lam=4, groups=["z", "a", "a"], weights=[np.inf, 1])
    assert_allclose(grouped.x, [2, 0, 0], atol=1e-4)


def test_a_file_is_found_in_the_current_folder(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    ell1.solve(A, B)
    monkeypatch.chdir(tmp_path)
    np.savez("data.npz", A=A, b=B)
    np.save("b.npy", B)
    assert_allclose(ell1.solve("data.npz:A", Path("b.npy"), lam=4).x, X, atol=1e-4)


def test_check_proves_only_the_optimum() -> None:
    assert ell1.check(A, B, X, lam=4).status == "optimal"
    with pytest.warns(ell1.NotOptimalWarning, match="unproved"):
        assert ell1.check(A, B, [0, 0, 0], lam=4).objective == pytest.approx(B @ B / 2)


def test_an_answer_at_a_limit_warns(data: Data) -> None:
    with pytest.warns(ell1.NotOptimalWarning, match="iteration_limit") as caught:
        result = ell1.solve(*data, lam=1, solver="dadm", set={"gamma": 1.5}, max_iterations=2)
    assert result.iterations == 2 and caught[0].filename == __file__


@pytest.mark.parametrize("arguments, flags, words", [
    ((A, B[:3]), {}, "b has 3 values, but A has 4 rows"),
    ((A, [1, 2, np.nan, 4]), {}, "b, entry 3 (counting from 1)"),
    ((A, np.ma.array(B, mask=[0, 1, 0, 0])), {}, "b, entry 2 (counting from 1)"),
    (([[1, 2], [3]], B), {}, "A is not an array of numbers"),
    ((np.zeros((0, 3)), []), {}, "A is empty"),
    ((A, B), {"lam": -1}, "`lam` is -1.0"),
    ((A, B), {"lam": "much"}, "`lam` takes a number"),
    ((A, B), {"lam": 1, "lambda_ratio": 0.1}, "`lam` and `lambda_ratio`"),
    ((A, B), {"lamda": 1}, "`lamda` is unknown"),
    ((A, B), {"lam": 1, "groups": [[0, 1], [2]]}, "groups is neither an array of numbers"),
    ((A, list("abab")), {"lam": 1}, "`b` is not an array of numbers"),
    ((A, B), {"lam": 1, "loss": "huber"}, "`loss='huber'` needs `huber_delta`"),
    (("--matrix.csv", B), {}, "--matrix.csv does not exist"),
    (("fft", B), {}, "give dct, dft"),
    ((A, B), {"plugin": "absent.jar"}, "absent.jar"),
    ((LinearOperator(A.shape, A.dot, dtype=float), B), {}, "A.rmatvec is not defined"),
])
def test_bad_input_is_a_value_error(arguments: Any, flags: dict[str, Any], words: str) -> None:
    with pytest.raises(ValueError, match=re.escape(words)):
        ell1.solve(*arguments, **flags)


@pytest.mark.parametrize("b", [np.array(list(map(str, B)), object), (B * 2**58).astype(np.int64)])
def test_numbers_that_could_be_labels_are_numbers_under_least_squares(b: Any) -> None:
    unit = float(b[0]) / B[0]
    assert_allclose(ell1.solve(A, b, lam=4 * unit).x / unit, X, atol=1e-6)
