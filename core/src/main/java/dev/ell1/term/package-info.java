/** Losses and penalties that are found by name, as solvers are. */
@NullMarked
package dev.ell1.term;

import org.jspecify.annotations.NullMarked;
