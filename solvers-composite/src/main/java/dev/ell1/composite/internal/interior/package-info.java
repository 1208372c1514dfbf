/** The interior point method, for a piecewise quadratic loss on a working set. */
@NullMarked
package dev.ell1.composite.internal.interior;

import org.jspecify.annotations.NullMarked;
