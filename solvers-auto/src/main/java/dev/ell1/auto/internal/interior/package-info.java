/** The interior-point step and its cones, on which all three strategies build. */
@NullMarked
package dev.ell1.auto.internal.interior;

import org.jspecify.annotations.NullMarked;
