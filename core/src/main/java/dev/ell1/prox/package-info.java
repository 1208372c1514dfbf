/**
 * The two terms of every model, a penalty on x and a fidelity on r = b − Ax, with their proximity
 * operators and conjugates.
 */
@NullMarked
package dev.ell1.prox;

import org.jspecify.annotations.NullMarked;
