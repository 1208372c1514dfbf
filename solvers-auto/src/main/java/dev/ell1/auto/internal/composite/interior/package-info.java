/** The interior point method, for a piecewise quadratic loss on a working set. */
@NullMarked
package dev.ell1.auto.internal.composite.interior;

import org.jspecify.annotations.NullMarked;
