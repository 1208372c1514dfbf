/** Real l1l1, which is a linear program, by an interior-point method on a working set. */
@NullMarked
package dev.ell1.activeset.internal.interior;

import org.jspecify.annotations.NullMarked;
