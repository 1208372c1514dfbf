/**
 * The methods of Hale, Yin and Zhang, "Fixed-point continuation applied to compressed sensing:
 * implementation and numerical experiments", Journal of Computational Mathematics 28, 2010, and
 * their extension FPC_AS. Numbers in brackets are the formulas of that paper. Not API: ask for the
 * solvers by name.
 */
@NullMarked
package dev.ell1.fpc.internal;

import org.jspecify.annotations.NullMarked;
