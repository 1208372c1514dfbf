/** The experiments of the papers behind ell1's solvers, each a short declaration. Not API. */
@NullMarked
package dev.ell1.bench.internal.papers;

import org.jspecify.annotations.NullMarked;
