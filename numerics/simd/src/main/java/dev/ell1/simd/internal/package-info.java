/** The kernels on the Vector API. Not API. */
@NullMarked
package dev.ell1.simd.internal;

import org.jspecify.annotations.NullMarked;
