/** A problem restricted to a working set, in real variables: its matrix, loss and penalty. */
@NullMarked
package dev.ell1.auto.internal.composite.subproblem;

import org.jspecify.annotations.NullMarked;
