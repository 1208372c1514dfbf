/** Checks on the vectors that a caller hands in. Not API. */
@NullMarked
package dev.ell1.internal.check;

import org.jspecify.annotations.NullMarked;
