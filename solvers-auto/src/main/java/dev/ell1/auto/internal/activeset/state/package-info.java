/** The state of one solve, and the interface of the methods that work on it. */
@NullMarked
package dev.ell1.auto.internal.activeset.state;

import org.jspecify.annotations.NullMarked;
