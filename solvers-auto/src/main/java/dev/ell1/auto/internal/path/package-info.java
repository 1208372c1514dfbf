/** Follows a path of smooth losses with one Hessian, for as many values of λ as that lasts. */
@NullMarked
package dev.ell1.auto.internal.path;

import org.jspecify.annotations.NullMarked;
