/** The DCT, the DFT and the Walsh-Hadamard transform, on our kernels or on JTransforms. Not API. */
@NullMarked
package dev.ell1.operators.internal.transform;

import org.jspecify.annotations.NullMarked;
