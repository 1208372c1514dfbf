/** Several solvers on one problem, one after another and timed. Not API. */
@NullMarked
package dev.ell1.bench.internal.compare;

import org.jspecify.annotations.NullMarked;
