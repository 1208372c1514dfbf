/** The products, columns and Gram matrices of a cached matrix. Not API. */
@NullMarked
package dev.ell1.spark.internal.operator;

import org.jspecify.annotations.NullMarked;
