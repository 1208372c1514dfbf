/** The fused passes of first-order methods on real, unweighted x. Not API. */
@NullMarked
package dev.ell1.internal.descent;

import org.jspecify.annotations.NullMarked;
