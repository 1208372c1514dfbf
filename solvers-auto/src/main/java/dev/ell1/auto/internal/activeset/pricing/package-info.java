/** Pricing: the choice of the columns that join a working set. */
@NullMarked
package dev.ell1.auto.internal.activeset.pricing;

import org.jspecify.annotations.NullMarked;
