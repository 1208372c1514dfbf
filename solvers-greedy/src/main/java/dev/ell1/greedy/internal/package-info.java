/** Greedy pursuits and approximate message passing. */
@NullMarked
package dev.ell1.greedy.internal;

import org.jspecify.annotations.NullMarked;
