/** The phase transition of sparse recovery: in theory, and as a solver shows it. Not API. */
@NullMarked
package dev.ell1.bench.internal.phase;

import org.jspecify.annotations.NullMarked;
