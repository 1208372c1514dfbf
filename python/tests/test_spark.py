"""The estimators of ell1.spark, on a local session with the bundle that Maven has packaged."""

import os
import subprocess
import sys
from pathlib import Path
from typing import Any, Iterator

import numpy as np
import pytest
from numpy.testing import assert_allclose

import ell1

pytest.importorskip("pyspark")

from pyspark.errors import IllegalArgumentException  # noqa: E402
from pyspark.ml import Pipeline, PipelineModel  # noqa: E402
from pyspark.ml.classification import LogisticRegression  # noqa: E402
from pyspark.ml.evaluation import BinaryClassificationEvaluator  # noqa: E402
from pyspark.ml.feature import VectorAssembler  # noqa: E402
from pyspark.ml.linalg import Vectors  # noqa: E402
from pyspark.ml.tuning import CrossValidator, CrossValidatorModel, ParamGridBuilder  # noqa: E402
from pyspark.sql import SparkSession  # noqa: E402

from ell1.spark import (  # noqa: E402
    LassoRegression, LassoRegressionModel, SparseLogisticRegression, SparseLogisticRegressionModel,
)

MODULE = Path(__file__).resolve().parents[2] / "applications" / "spark"
SAVED = MODULE / "src" / "test" / "resources" / "saved"
LOOPBACK = {
    "spark.master": "local[2]",
    "spark.driver.host": "127.0.0.1",
    "spark.driver.bindAddress": "127.0.0.1",
    "spark.ui.enabled": "false",
    "spark.sql.shuffle.partitions": "2",
}


@pytest.fixture(scope="module")
def spark(tmp_path_factory: pytest.TempPathFactory) -> Iterator[Any]:
    bundle = MODULE / "target" / f"ell1-spark-{ell1.__version__}-bundle.jar"
    assert bundle.exists(), "Run mvn -Dquick -DskipTests -pl :ell1-spark -am package first."
    os.environ.update(SPARK_LOCAL_IP="127.0.0.1", PYSPARK_PYTHON=sys.executable)
    warehouse = str(tmp_path_factory.mktemp("warehouse"))
    settings = {**LOOPBACK, "spark.jars": str(bundle), "spark.sql.warehouse.dir": warehouse}
    session = SparkSession.builder.config(map=settings).getOrCreate()
    yield session
    session.stop()


@pytest.fixture(scope="module")
def table(spark: Any) -> Any:
    """Return 200 rows of three features, of which a and b give each of three labels."""
    return spark.range(200, numPartitions=2).selectExpr(
        "randn(1) AS a", "1000 * randn(2) AS b", "randn(3) AS c", "id % 3 + 1 AS weight"
    ).selectExpr(
        "*",
        "5 + 2 * a - b / 1000 + randn(4) AS price",
        "int(a - b / 1000 + randn(5) > 0) AS label",
        "floor(exp(1 + a / 2) * 2 * rand(6)) AS visits",
    ).cache()


def assembler() -> Any:
    return VectorAssembler(inputCols=["a", "b", "c"], outputCol="features")


@pytest.fixture(scope="module")
def frame(table: Any) -> Any:
    return assembler().transform(table)


@pytest.mark.parametrize("kind", [LassoRegression, SparseLogisticRegression])
def test_each_java_parameter_has_its_default_a_getter_and_a_setter(spark: Any, kind: Any) -> None:
    estimator = kind()
    names = [param.name() for param in estimator._java_obj.params()]
    assert names == [param.name for param in estimator.params]
    assert (estimator.getElasticNetParam(), estimator.getSeed()) == (1, 0)
    for name in names:
        title = name[0].upper() + name[1:]
        value = [0.5] if name == "regParams" else getattr(estimator, "get" + title)()
        assert getattr(estimator, "set" + title)(value).isSet(name)
        assert getattr(estimator, "get" + title)() == value
    assert kind().getRegParams() == []
    assert kind(weightCol="weight").setWeightCol(None).getWeightCol() == ""


def test_the_logistic_model_and_its_columns_are_mllibs(frame: Any) -> None:
    params = {"regParam": 0.02, "elasticNetParam": 0.8, "weightCol": "weight", "tol": 1e-12}
    model = SparseLogisticRegression(**params).fit(frame)
    expected = LogisticRegression(**params).fit(frame)
    assert model.status == "optimal" and model.gap <= 1e-12 and model.passes <= 40
    assert model.dualValue == pytest.approx(model.objective)
    assert_allclose(model.coefficients.toArray(), expected.coefficients.toArray(), rtol=1e-4)
    assert model.intercept == pytest.approx(expected.intercept, abs=1e-5)
    ours, theirs = model.transform(frame).head(), expected.transform(frame).head()
    assert list(ours.asDict()) == list(theirs.asDict())
    assert_allclose(ours.probability, theirs.probability, atol=1e-4)
    assert model.predictProbability(ours.features) == ours.probability
    assert model.predictRaw(ours.features) == ours.rawPrediction
    assert model.setThreshold(0).predict(ours.features) == 1
    assert model.setThreshold(1).predict(ours.features) == 0
    assert "prediction" not in model.setPredictionCol("").transform(frame).columns


def test_poisson_predictions_add_up_to_the_counts(frame: Any) -> None:
    model = LassoRegression(family="poisson", labelCol="visits", regParam=0.05).fit(frame)
    predicted, counted = model.transform(frame).groupBy().sum("prediction", "visits").head()
    assert predicted == pytest.approx(counted, rel=1e-4)


def test_folds_choose_the_value_of_least_error(frame: Any) -> None:
    lasso = LassoRegression(labelCol="price", regParam=9, regParams=np.array([0.01, 3, 0.5]))
    model = lasso.setNumFolds(4).fit(frame)
    rows = model.path.collect()
    assert [row.regParam for row in rows] == [3, 0.5, 0.01]
    assert model.getRegParam() == min((row.error, row.regParam) for row in rows)[1] == 0.01
    assert model.copy().getRegParam() == 0.01
    assert model.coefficients == rows[2].coefficients


def test_the_manuals_example_runs(frame: Any) -> None:
    page = (MODULE.parents[1] / "docs" / "spark.md").read_text(encoding="utf-8")
    names = {"frame": frame}
    exec(page.split("```python\n")[1].split("```")[0], names)
    assert names["model"].path.where("status = 'optimal' AND foldGap <= 1e-8").count() == 20


def test_a_pipeline_goes_from_python_to_java_and_back(table: Any, tmp_path: Path) -> None:
    lasso = LassoRegression(labelCol="price", predictionCol="guess", regParams=[0.1, 0.2])
    logistic = SparseLogisticRegression(regParam=0.02, threshold=0.3)
    Pipeline(stages=[assembler(), lasso, logistic]).save(str(tmp_path / "python"))
    in_java = table.sparkSession._jvm.org.apache.spark.ml
    fitted = in_java.Pipeline.load(str(tmp_path / "python")).fit(table._jdf)
    fitted.save(str(tmp_path / "java"))

    loaded = PipelineModel.load(str(tmp_path / "java"))
    assert [type(stage) for stage in loaded.stages[1:]] == [
        LassoRegressionModel, SparseLogisticRegressionModel
    ]
    assert loaded.stages[1].getRegParams() == [0.1, 0.2]
    assert loaded.stages[2].getElasticNetParam() == 1
    direct = Pipeline.load(str(tmp_path / "python")).fit(table)
    assert loaded.transform(table).collect() == direct.transform(table).collect()

    direct.save(str(tmp_path / "again"))
    again = in_java.PipelineModel.load(str(tmp_path / "again")).stages()[2]
    assert (again.getThreshold(), again.gap()) == (0.3, direct.stages[2].gap)


def test_mllibs_own_tuning_takes_the_estimator(frame: Any, tmp_path: Path) -> None:
    logistic = SparseLogisticRegression()
    CrossValidator(
        estimator=logistic,
        estimatorParamMaps=ParamGridBuilder().addGrid(logistic.regParam, [9, 0.05]).build(),
        evaluator=BinaryClassificationEvaluator(),
        numFolds=2,
        seed=1,
    ).fit(frame).save(str(tmp_path / "tuned"))
    assert CrossValidatorModel.load(str(tmp_path / "tuned")).bestModel.getRegParam() == 0.05


@pytest.mark.parametrize("version", ["version1", "version2", "version3"])
def test_models_that_java_saved_are_loaded(spark: Any, version: str) -> None:
    model = LassoRegressionModel.load(str(SAVED / version / "model"))
    assert model.predict(Vectors.dense(1, 1)) == pytest.approx(7.5)
    assert (model.status, model.numFeatures, model.getRegParam()) == ("optimal", 2, 0.5)
    assert LassoRegression.load(str(SAVED / version / "estimator")).getPredictionCol() == "guess"


def test_bad_input_is_refused_and_a_short_fit_warns(frame: Any) -> None:
    with pytest.raises(IllegalArgumentException, match="Row 1 .* has the label 2"):
        SparseLogisticRegression(labelCol="weight").fit(frame)
    with pytest.raises(TypeError, match="no parameter 'alpha'"):
        LassoRegression(alpha=1)
    with pytest.warns(ell1.NotOptimalWarning, match="iteration_limit"):
        LassoRegression(labelCol="price", regParam=0.1, solver="fista", maxIter=1).fit(frame)


def test_a_session_without_the_bundle_is_told_how_to_get_it(spark: Any, tmp_path: Path) -> None:
    script = (
        "from pyspark.sql import SparkSession; import ell1.spark\n"
        f"SparkSession.builder.config(map={LOOPBACK}).getOrCreate()\n"
        "ell1.spark.LassoRegression()"
    )
    run = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True)
    assert b"Start it with the bundle of ell1" in run.stderr
