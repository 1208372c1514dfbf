/** {@code ell1 path}: the lasso along a path of λ, with cross-validation and a report. */
@NullMarked
package dev.ell1.cli.path;

import org.jspecify.annotations.NullMarked;
