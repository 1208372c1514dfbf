"""The estimators agree with scikit-learn's, and work where those do."""

from typing import Any

import numpy as np
import pandas as pd
import pytest
import sklearn
from numpy.testing import assert_allclose
from scipy import sparse
from sklearn import linear_model as theirs
from sklearn.model_selection import GridSearchCV, GroupKFold, KFold, TimeSeriesSplit
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.utils.estimator_checks import check_estimator

from conftest import Data
from ell1 import linear_model as ours

TIGHT = {"tol": 1e-12, "max_iter": 100_000}
WEIGHTS = np.arange(60) % 3 + 0.5
IS_CURRENT = tuple(map(int, sklearn.__version__.split(".")[:2])) >= (1, 9)


def assert_same(mine: Any, other: Any, *attributes: str, atol: float = 1e-4) -> None:
    for name in ("coef_", "intercept_", *attributes):
        assert np.shape(getattr(mine, name)) == np.shape(getattr(other, name)), name
        assert_allclose(getattr(mine, name), getattr(other, name), atol=atol, err_msg=name)
    assert np.max(mine.gap_) <= 1e-8


# The checks have no survival times to offer.
@pytest.mark.parametrize("name", [n for n in ours.__all__ if "path" not in n and "Cox" not in n])
def test_the_checks_of_scikit_learn_pass(name: str) -> None:
    check_estimator(getattr(ours, name)())


@pytest.mark.parametrize("name", ["Lasso", "ElasticNet"])
@pytest.mark.parametrize("options", [{}, {"fit_intercept": False}, {"positive": True}])
@pytest.mark.parametrize("weights", [None, WEIGHTS])
@pytest.mark.parametrize("form", [np.asarray, sparse.csr_matrix])
def test_one_alpha(data: Data, name: str, options: Any, weights: Any, form: Any) -> None:
    X, y = data
    other = getattr(theirs, name)(0.1, **options, **TIGHT).fit(X, y, weights)
    assert_same(getattr(ours, name)(0.1, **options).fit(form(X), y, weights), other)


@pytest.mark.parametrize("name", ["Lasso", "MultiTaskLasso"])
@pytest.mark.parametrize("targets", [1, 3])
@pytest.mark.parametrize("intercept", [True, False])
def test_several_targets(data: Data, name: str, targets: int, intercept: bool) -> None:
    X, y = data
    Y = np.column_stack([y, X[:, 5] - y, X[:, 2]])[:, :targets]
    other = getattr(theirs, name)(0.1, fit_intercept=intercept, **TIGHT).fit(X, Y)
    mine = getattr(ours, name)(0.1, fit_intercept=intercept).fit(X, Y)
    assert_same(mine, other)
    assert {key for key in dir(other) if key.endswith("_") and key[0] != "_"} <= set(dir(mine))
    assert isinstance(mine.n_iter_, type(other.n_iter_))


@pytest.mark.parametrize("name, options", [
    ("LassoCV", {}),
    ("LassoCV", {"cv": KFold(7, shuffle=True, random_state=0), "fit_intercept": False}),
    ("LassoCV", {"cv": TimeSeriesSplit(2), "alphas": [0.01, 1, 0.1]}),
    ("LassoCV", {"positive": True, "eps": 0.01}),
    ("ElasticNetCV", {"l1_ratio": [0.2, 0.9]}),
    ("ElasticNetCV", {"l1_ratio": 1e-4, "n_alphas": 4}),
    ("LassoCV", {"eps": 1.0, "n_alphas": 2}),
])
def test_cross_validation(data: Data, name: str, options: dict[str, Any]) -> None:
    current = {key.replace("n_alphas", "alphas"): value for key, value in options.items()}
    other = getattr(theirs, name)(**(current if IS_CURRENT else options), **TIGHT).fit(*data)
    mine = getattr(ours, name)(**options).fit(*data)
    assert_same(mine, other, "alpha_", "alphas_", "mse_path_", atol=1e-3)


@pytest.mark.parametrize("weights", [None, WEIGHTS])
def test_quantiles(data: Data, weights: Any) -> None:
    options: dict[str, Any] = {"quantile": 0.31, "alpha": 0.05, "solver": "highs"}
    other = theirs.QuantileRegressor(**options).fit(*data, weights)
    assert_same(ours.QuantileRegressor(**options).fit(*data, weights), other)


@pytest.mark.parametrize("cuts", [[3], [1, 4]])
@pytest.mark.parametrize("options", [
    {"penalty": "l1", "C": 0.5},
    {"penalty": "elasticnet", "l1_ratio": 0.4, "class_weight": "balanced"},
])
def test_classes(data: Data, cuts: list[int], options: dict[str, Any]) -> None:
    X, y = data
    labels = np.array(["low", "middle", "high"])[np.digitize(y, cuts)]
    other = theirs.LogisticRegression(solver="saga", random_state=0, **options, **TIGHT)
    mine = ours.SparseLogisticRegression(**options).fit(X, labels)
    assert_same(mine, other.fit(X, labels), atol=2e-3)
    assert_allclose(mine.predict_proba(X), other.predict_proba(X), atol=1e-3)
    assert list(mine.predict(X)) == list(other.predict(X))


@pytest.mark.parametrize("groups, expected", [
    (2, [2.4, 3.2, 0, 0]), ([2, 2], [2.4, 3.2, 0, 0]), ([[3, 2], [1, 0]], [2.4, 3.2, 0, 0]),
    ([[0, 2], [1, 3]], [2, 3, 0, 0]),
])
def test_a_group_shrinks_by_alpha_in_norm(groups: Any, expected: list[float]) -> None:
    model = ours.GroupLasso(groups, alpha=1, fit_intercept=False).fit(2 * np.eye(4), [6, 8, 0, 0])
    assert_allclose(model.coef_, expected, atol=1e-3)


def test_a_grid_search_over_a_pipeline_runs_in_two_processes(data: Data) -> None:
    def scores(model: Any, jobs: int) -> Any:
        grid = {"lasso__alpha": [0.01, 1]}
        search = GridSearchCV(make_pipeline(StandardScaler(), model), grid, cv=3, n_jobs=jobs)
        return search.fit(*data).cv_results_["mean_test_score"]

    assert_allclose(scores(ours.Lasso(), 2), scores(theirs.Lasso(**TIGHT), 1), atol=1e-4)


def test_columns_in_another_order_are_refused(data: Data) -> None:
    frame = pd.DataFrame(data[0], columns=list("abcdefghijkl"))
    model = ours.Lasso().fit(frame, data[1])
    assert list(model.feature_names_in_) == list(frame.columns)
    with pytest.raises(ValueError, match="same order"):
        model.predict(frame[frame.columns[::-1]])


def test_classes_with_no_penalty(data: Data) -> None:
    X, labels = data[0][:, :2], np.array(["a", "b", "c"])[np.arange(60) % 3]
    other = theirs.LogisticRegression(penalty=None, **TIGHT).fit(X, labels)
    assert_same(ours.SparseLogisticRegression(penalty=None).fit(X, labels), other, atol=1e-3)
    with pytest.raises(ValueError, match="class 'b' has no weight"):
        ours.SparseLogisticRegression().fit(X, labels, labels != "b")


def test_a_positive_grid_starts_where_a_coefficient_may_enter(data: Data) -> None:
    X, y = data[0], -data[1]
    slopes = (X - X.mean(axis=0)).T @ y / len(y)
    assert slopes.max() < -slopes.min()
    assert_allclose(ours.LassoCV(positive=True).fit(X, y).alphas_[0], slopes.max())


def test_a_far_row_is_scored_as_scikit_learn_scores_it(data: Data) -> None:
    X, y = data
    X[5, 0] = 9999
    other = theirs.LassoCV(alphas=[1, 0.1], **TIGHT).fit(X, y)
    assert_allclose(ours.LassoCV(alphas=[1, 0.1]).fit(X, y).mse_path_, other.mse_path_, 1e-3)


def test_groups_reach_the_splitter(data: Data) -> None:
    groups, cv = np.arange(60) // 7, GroupKFold(3)
    other = theirs.LassoCV(cv=list(cv.split(*data, groups)), **TIGHT).fit(*data)
    assert_same(ours.LassoCV(cv=cv).fit(*data, groups=groups), other, "mse_path_", atol=1e-3)
    if IS_CURRENT:
        with sklearn.config_context(enable_metadata_routing=True):
            pipeline = make_pipeline(ours.LassoCV(cv=cv)).fit(*data, groups=groups)
            weighted = ours.LassoCV(cv=cv).fit(*data, sample_weight=WEIGHTS, groups=groups)
            expected = theirs.LassoCV(cv=cv, **TIGHT).fit(*data, WEIGHTS, groups=groups)
        assert_same(pipeline[-1], other, "mse_path_", atol=1e-3)
        assert_same(weighted, expected, "mse_path_", atol=1e-3)


def test_balanced_classes_count_a_weight_as_repeated_rows(data: Data) -> None:
    X, labels = data[0], data[1] > 3
    repeats = np.where(labels, 5, 1 + np.arange(60) % 2)
    model = ours.SparseLogisticRegression(class_weight="balanced")
    repeated = sklearn.clone(model).fit(X.repeat(repeats, axis=0), labels.repeat(repeats))
    assert_same(model.fit(X, labels, repeats), repeated, atol=1e-3)


@pytest.mark.parametrize("name, options", [
    ("Lasso", {"positive": "False"}),
    ("LassoCV", {"selection": "nonsense"}),
    ("ElasticNet", {"fit_intercept": "no"}),
    ("QuantileRegressor", {"solver": "nonsense"}),
    ("SparseLogisticRegression", {"C": 1.0, "alpha": 0.1}),
])
def test_a_wrong_parameter_is_refused(data: Data, name: str, options: dict[str, Any]) -> None:
    with pytest.raises(ValueError, match=next(iter(options))):
        getattr(ours, name)(**options).fit(data[0], data[1] > 3)


@pytest.mark.parametrize("cv", [4, TimeSeriesSplit(3), [(np.arange(40), np.arange(40, 60))]])
def test_several_targets_are_validated(data: Data, cv: Any) -> None:
    X, Y = data[0], np.column_stack([data[1], data[0][:, 5] - data[1]])
    other = theirs.MultiTaskLassoCV(cv=cv, **TIGHT).fit(X, Y)
    assert_same(ours.MultiTaskLassoCV(cv=cv).fit(X, Y), other, "alpha_", "mse_path_", atol=1e-3)


@pytest.mark.parametrize("name", ["lasso_path", "enet_path"])
@pytest.mark.parametrize("targets", [1, 2])
def test_paths(data: Data, name: str, targets: int) -> None:
    X, y = data[0], data[1] if targets == 1 else np.column_stack([data[1], data[0][:, 5]])
    alphas, coefficients, gaps = getattr(ours, name)(X, y)
    expected = getattr(theirs, name)(X, y, **TIGHT)
    assert_allclose(alphas, expected[0])
    assert_allclose(coefficients, expected[1], atol=1e-3)
    assert gaps.shape == alphas.shape and gaps.max() < 1e-6


@pytest.mark.parametrize("cuts, scoring", [
    ([3], "neg_log_loss"), ([3], "accuracy"), ([3], "roc_auc"), ([1, 4], "neg_log_loss"),
])
@pytest.mark.parametrize("cv", [3, [(np.arange(40), np.arange(40, 60))]])
def test_classes_are_validated(data: Data, cuts: list[int], scoring: str, cv: Any) -> None:
    X, labels, alphas = data[0], np.digitize(data[1], cuts), [0.1, 0.03, 0.01]
    single = ours.SparseLogisticRegression()
    search = GridSearchCV(single, {"alpha": alphas}, scoring=scoring, cv=cv)
    search.fit(X, labels)
    mine = ours.SparseLogisticRegressionCV(alphas=alphas, scoring=scoring, cv=cv).fit(X, labels)
    assert_allclose(mine.scores_.mean(axis=1), search.cv_results_["mean_test_score"], atol=1e-3)
    assert_same(mine, search.best_estimator_, atol=2e-3)


@pytest.mark.parametrize("name", ["PoissonRegressor", "GammaRegressor"])
def test_a_ridge_under_a_log_link(data: Data, name: str) -> None:
    X, y = data[0], np.exp(data[1] / 4)
    other = getattr(theirs, name)(alpha=0.1, **TIGHT).fit(X, y, WEIGHTS)
    mine = getattr(ours, "Sparse" + name)(0.1, l1_ratio=0).fit(X, y, WEIGHTS)
    assert_same(mine, other, atol=1e-3)
    assert_allclose(mine.score(X, y), other.score(X, y), 1e-3)


def test_cox_meets_the_conditions_of_its_optimum(data: Data) -> None:
    X, times, events = data[0], np.exp(-data[1] / 3), np.arange(60) % 4 > 0
    y = np.column_stack([times, events])
    model = sklearn.clone(ours.SparseCoxRegressor(0.1)).fit(X, y)
    risks = model.predict(X)
    shares = (times >= times[events, None]) * np.exp(risks)
    slopes = (X[events] - shares @ X / shares.sum(axis=1, keepdims=True)).sum(axis=0) / 60
    active = model.coef_ != 0
    assert_allclose(slopes[active], 0.1 * np.sign(model.coef_[active]), atol=1e-3)
    assert 0 < active.sum() < 12 and np.abs(slopes[~active]).max() <= 0.1
    comparable = times > times[events, None]
    assert_allclose(model.score(X, y), (risks < risks[events, None])[comparable].mean())
