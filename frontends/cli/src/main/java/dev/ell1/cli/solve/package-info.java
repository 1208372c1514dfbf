/** The commands {@code solve}, {@code check} and {@code solvers}. Not API. */
@NullMarked
package dev.ell1.cli.solve;

import org.jspecify.annotations.NullMarked;
