/**
 * Compressed sensing of pictures: sampling masks, a phantom, and recovery from DCT, DFT or MRI
 * data.
 */
@NullMarked
package dev.ell1.imaging;

import org.jspecify.annotations.NullMarked;
