/** Orthonormal Haar and Daubechies wavelet bases, for signals and pictures of any size. */
@NullMarked
package dev.ell1.operators.wavelet;

import org.jspecify.annotations.NullMarked;
