/**
 * What a solver implements: a {@link dev.ell1.spi.SolverProvider} that describes it, and an {@link
 * dev.ell1.spi.Iteration} that steps. The driver does the rest.
 */
@NullMarked
package dev.ell1.spi;

import org.jspecify.annotations.NullMarked;
