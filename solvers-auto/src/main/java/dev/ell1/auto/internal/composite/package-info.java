/** The default solver for losses and penalties on x beyond the six models. */
@NullMarked
package dev.ell1.auto.internal.composite;

import org.jspecify.annotations.NullMarked;
