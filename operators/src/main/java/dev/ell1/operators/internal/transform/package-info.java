/** The DCT, the DFT and the Walsh-Hadamard transform. Not API. */
@NullMarked
package dev.ell1.operators.internal.transform;

import org.jspecify.annotations.NullMarked;
