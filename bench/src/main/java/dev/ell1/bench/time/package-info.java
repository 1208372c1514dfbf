/** The time of a solve once the JIT compiler has settled. */
@NullMarked
package dev.ell1.bench.time;

import org.jspecify.annotations.NullMarked;
