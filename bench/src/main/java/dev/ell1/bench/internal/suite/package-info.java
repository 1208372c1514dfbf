/** Suites of problems, and the performance profiles of solvers on them. */
@NullMarked
package dev.ell1.bench.internal.suite;

import org.jspecify.annotations.NullMarked;
