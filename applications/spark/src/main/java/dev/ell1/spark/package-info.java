/**
 * ell1 on Apache Spark: {@link dev.ell1.spark.SparkMatrix} for a matrix that does not fit on one
 * machine, {@link dev.ell1.spark.LassoRegression} and {@link
 * dev.ell1.spark.SparseLogisticRegression} for ML pipelines, and {@link dev.ell1.spark.Batch} for
 * many independent problems.
 */
@NullMarked
package dev.ell1.spark;

import org.jspecify.annotations.NullMarked;
