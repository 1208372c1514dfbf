/**
 * The way in: find a solver with {@link dev.ell1.Solvers}, give it a problem and {@link
 * dev.ell1.Settings}, and read the {@link dev.ell1.Solution}.
 */
@NullMarked
package dev.ell1;

import org.jspecify.annotations.NullMarked;
