/** Vectors as an executor caches them, dense or sparse. Not API. */
@NullMarked
package dev.ell1.spark.internal.block;

import org.jspecify.annotations.NullMarked;
