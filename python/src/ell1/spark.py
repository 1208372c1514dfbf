"""Certified lasso, Poisson and logistic regression for PySpark's ML pipelines.

The work is done by the Spark bundle of ell1, which the session must be started with::

    spark-submit --jars ell1-spark-0.3.0-bundle.jar job.py

The classes wrap those of ``dev.ell1.spark``, with the same parameters and defaults. Import this
module before loading a pipeline that holds one of them.
"""

from __future__ import annotations

import sys
import warnings
from typing import Any, Sequence, TypeVar

from pyspark.ml.linalg import Vector
from pyspark.ml.param import Param, Params, TypeConverters, shared
from pyspark.ml.util import JavaMLReadable, JavaMLReader, JavaMLWritable
from pyspark.ml.wrapper import JavaEstimator, JavaModel
from pyspark.sql import DataFrame, SparkSession

from ._results import NotOptimalWarning

__all__ = [
    "LassoRegression", "LassoRegressionModel",
    "SparseLogisticRegression", "SparseLogisticRegressionModel",
]

_JAVA_PACKAGE = "dev.ell1.spark"
_Self = TypeVar("_Self", bound="_LassoParams")

# PySpark finds the class of a saved stage by importing the name of its Java package.
sys.modules[_JAVA_PACKAGE] = sys.modules[__name__]


def _java_name(kind: type) -> str:
    """Return the Java class behind one of this module, once it is sure that the JVM has it."""
    name = next(base.__name__ for base in kind.__mro__ if base.__name__ in __all__)
    jvm = getattr(SparkSession.active(), "_jvm", None)
    if jvm is None:
        raise RuntimeError("ell1.spark needs a classic Spark session. Spark Connect is not served.")
    loader = jvm.Thread.currentThread().getContextClassLoader()
    if loader.getResource(f"{_JAVA_PACKAGE.replace('.', '/')}/{name}.class") is None:
        raise RuntimeError(
            f"This Spark session lacks {_JAVA_PACKAGE}.{name}. Start it with the bundle of ell1, "
            "by --jars or the setting spark.jars."
        )
    return f"{_JAVA_PACKAGE}.{name}"


class _Reader(JavaMLReader):
    @classmethod
    def _java_loader_class(cls, clazz: type) -> str:
        return _java_name(clazz)


def _param(name: str, doc: str, converter: Any) -> Any:
    return Param(Params._dummy(), name, doc, converter)


class _LassoParams(
    shared.HasFeaturesCol, shared.HasLabelCol, shared.HasPredictionCol, shared.HasWeightCol,
    shared.HasRegParam, shared.HasElasticNetParam, shared.HasFitIntercept,
    shared.HasStandardization, shared.HasMaxIter, shared.HasSeed,
    JavaMLReadable, JavaMLWritable,
):
    tol = _param("tol", "the relative duality gap to certify", TypeConverters.toFloat)
    solver = _param("solver", "the name of an ell1 solver, or auto", TypeConverters.toString)
    solverOptions = _param(
        "solverOptions", "the solver's options, as NAME=VALUE between commas",
        TypeConverters.toString,
    )
    family = _param(
        "family", "auto; for a regression gaussian or poisson, else binomial",
        TypeConverters.toString,
    )
    regParams = _param("regParams", "the values of regParam on a path", TypeConverters.toListFloat)
    numRegParams = _param("numRegParams", "the length of an automatic path", TypeConverters.toInt)
    numFolds = _param("numFolds", "the number of random folds; 0 for none", TypeConverters.toInt)
    foldCol = _param(
        "foldCol", "the column whose equal numbers make the folds", TypeConverters.toString
    )

    @classmethod
    def read(cls) -> JavaMLReader:
        return _Reader(cls)

    def _with(self: _Self, **values: Any) -> _Self:
        for name, value in values.items():
            if value is None:
                self.clear(self.getParam(name))
            else:
                self._set(**{name: value})
        return self

    def _transfer_params_from_java(self) -> None:
        # The defaults are Java's, not those that the shared parameters have in MLlib.
        self._defaultParamMap.clear()
        super()._transfer_params_from_java()

    def getTol(self) -> float:
        return float(self.getOrDefault(self.tol))

    def getSolver(self) -> str:
        return str(self.getOrDefault(self.solver))

    def getSolverOptions(self) -> str:
        return str(self.getOrDefault(self.solverOptions))

    def getFamily(self) -> str:
        return str(self.getOrDefault(self.family))

    def getRegParams(self) -> list[float]:
        return list(self.getOrDefault(self.regParams)) if self.isSet(self.regParams) else []

    def getNumRegParams(self) -> int:
        return int(self.getOrDefault(self.numRegParams))

    def getNumFolds(self) -> int:
        return int(self.getOrDefault(self.numFolds))

    def getFoldCol(self) -> str:
        return str(self.getOrDefault(self.foldCol))

    def setFeaturesCol(self: _Self, value: str) -> _Self:
        return self._with(featuresCol=value)

    def setPredictionCol(self: _Self, value: str) -> _Self:
        return self._with(predictionCol=value)


class _LogisticParams(
    _LassoParams, shared.HasRawPredictionCol, shared.HasProbabilityCol, shared.HasThreshold
):
    def setRawPredictionCol(self: _Self, value: str) -> _Self:
        return self._with(rawPredictionCol=value)

    def setProbabilityCol(self: _Self, value: str) -> _Self:
        return self._with(probabilityCol=value)

    def setThreshold(self: _Self, value: float) -> _Self:
        return self._with(threshold=value)


class _LassoModel(_LassoParams, JavaModel):
    def __init__(self, java_model: Any = None) -> None:
        JavaModel.__init__(self, java_model)

    @property
    def coefficients(self) -> Vector:
        """The slopes, in the units of the features."""
        return self._call_java("coefficients")

    @property
    def intercept(self) -> float:
        """The intercept, which is 0 without ``fitIntercept``."""
        return float(self._call_java("intercept"))

    @property
    def numFeatures(self) -> int:
        """The length of a feature vector."""
        return int(self._call_java("numFeatures"))

    @property
    def objective(self) -> float:
        """This model's value of the objective."""
        return float(self._call_java("objective"))

    @property
    def dualValue(self) -> float:
        """A proven lower bound on the objective of every model."""
        return float(self._call_java("dualValue"))

    @property
    def gap(self) -> float:
        """The relative gap between the objective and its bound."""
        return float(self._call_java("gap"))

    @property
    def passes(self) -> int:
        """The number of passes that the fit made over the data."""
        return int(self._call_java("passes"))

    @property
    def status(self) -> str:
        """How the fit ended: "optimal" if the gap is within ``tol``."""
        return str(self._java_obj.status().toString())

    @property
    def path(self) -> DataFrame:
        """One row for each regParam, with its fit, its certificate and its error on the folds."""
        return self._call_java("path")

    def predict(self, features: Vector) -> float:
        """Return the prediction for one vector."""
        self._transfer_params_to_java()
        return float(self._call_java("predict", features))


class _LassoEstimator(_LassoParams, JavaEstimator):
    def __init__(self, **params: Any) -> None:
        JavaEstimator.__init__(self)
        self._java_obj = self._new_java_obj(_java_name(type(self)), self.uid)
        self._transfer_params_from_java()
        self.setParams(**params)

    def setParams(self: _Self, **params: Any) -> _Self:
        """Set parameters by their names. None stands for the default."""
        known = [param.name for param in self.params]
        for name in params:
            if name not in known:
                raise TypeError(f"There is no parameter {name!r}. There are: {', '.join(known)}.")
        return self._with(**params)

    def _fit(self, dataset: DataFrame) -> Any:
        model = super()._fit(dataset)
        # Cross-validation has chosen the model's regParam.
        model._transfer_params_from_java()
        warning = model._java_obj.warning()
        if warning.isPresent():
            warnings.warn(warning.get(), NotOptimalWarning, stacklevel=3)
        return model

    def setLabelCol(self: _Self, value: str) -> _Self:
        return self._with(labelCol=value)

    def setWeightCol(self: _Self, value: str) -> _Self:
        return self._with(weightCol=value)

    def setRegParam(self: _Self, value: float) -> _Self:
        return self._with(regParam=value)

    def setElasticNetParam(self: _Self, value: float) -> _Self:
        return self._with(elasticNetParam=value)

    def setFitIntercept(self: _Self, value: bool) -> _Self:
        return self._with(fitIntercept=value)

    def setStandardization(self: _Self, value: bool) -> _Self:
        return self._with(standardization=value)

    def setTol(self: _Self, value: float) -> _Self:
        return self._with(tol=value)

    def setMaxIter(self: _Self, value: int) -> _Self:
        return self._with(maxIter=value)

    def setSolver(self: _Self, value: str) -> _Self:
        return self._with(solver=value)

    def setSolverOptions(self: _Self, value: str) -> _Self:
        return self._with(solverOptions=value)

    def setFamily(self: _Self, value: str) -> _Self:
        return self._with(family=value)

    def setRegParams(self: _Self, value: Sequence[float]) -> _Self:
        return self._with(regParams=value)

    def setNumRegParams(self: _Self, value: int) -> _Self:
        return self._with(numRegParams=value)

    def setNumFolds(self: _Self, value: int) -> _Self:
        return self._with(numFolds=value)

    def setFoldCol(self: _Self, value: str) -> _Self:
        return self._with(foldCol=value)

    def setSeed(self: _Self, value: int) -> _Self:
        return self._with(seed=value)


class LassoRegressionModel(_LassoModel):
    """The model that a ``LassoRegression`` fits, with its certificate."""


class LassoRegression(_LassoEstimator):
    """The lasso and the elastic net, or with ``family="poisson"`` Poisson regression.

    It minimises the objective of MLlib's ``LinearRegression``, but ``elasticNetParam`` is 1 by
    default. With ``numFolds`` it fits a path, and keeps the regParam of least error.
    """

    def _create_model(self, java_model: Any) -> LassoRegressionModel:
        return LassoRegressionModel(java_model)


class SparseLogisticRegressionModel(_LogisticParams, _LassoModel):
    """The model that a ``SparseLogisticRegression`` fits, with its certificate."""

    def predictRaw(self, features: Vector) -> Vector:
        """Return the log odds of the labels 0 and 1."""
        return self._call_java("predictRaw", features)

    def predictProbability(self, features: Vector) -> Vector:
        """Return the probabilities of the labels 0 and 1."""
        return self._call_java("predictProbability", features)


class SparseLogisticRegression(_LogisticParams, _LassoEstimator):
    """Logistic regression of the labels 0 and 1.

    It has the objective and the columns of MLlib's ``LogisticRegression``, but ``elasticNetParam``
    is 1 by default. With ``numFolds`` it fits a path, and keeps the regParam of least error.
    """

    def _create_model(self, java_model: Any) -> SparseLogisticRegressionModel:
        return SparseLogisticRegressionModel(java_model)
