/** The fused passes of first-order methods, on the Vector API. Not API. */
@NullMarked
package dev.ell1.simd.internal.descent;

import org.jspecify.annotations.NullMarked;
