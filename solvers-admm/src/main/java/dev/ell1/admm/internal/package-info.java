/**
 * The methods of Yang and Zhang, "Alternating direction algorithms for ℓ1-problems in compressive
 * sensing", SIAM Journal on Scientific Computing 33, 2011. Numbers in brackets are its formulas.
 * Not API: ask for them by name.
 */
@NullMarked
package dev.ell1.admm.internal;

import org.jspecify.annotations.NullMarked;
