/** The choice of the groups that may be nonzero, and the columns that they need. */
@NullMarked
package dev.ell1.auto.internal.composite.workingset;

import org.jspecify.annotations.NullMarked;
