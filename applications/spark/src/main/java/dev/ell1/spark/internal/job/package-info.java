/** Running and cancelling Spark jobs, and adding up their results. Not API. */
@NullMarked
package dev.ell1.spark.internal.job;

import org.jspecify.annotations.NullMarked;
