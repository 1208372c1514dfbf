/** Centres and scales the features of a regression without copying them, locally and on Spark. */
@NullMarked
package dev.ell1.internal.standard;

import org.jspecify.annotations.NullMarked;
