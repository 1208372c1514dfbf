/** Pricing: the choice of the columns that join a working set. */
@NullMarked
package dev.ell1.activeset.internal.pricing;

import org.jspecify.annotations.NullMarked;
