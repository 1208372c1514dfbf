/** Reading and caching a list of vectors, and the passes over it. Not API. */
@NullMarked
package dev.ell1.spark.internal.store;

import org.jspecify.annotations.NullMarked;
