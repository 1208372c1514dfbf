/** The arrays of the Berkeley Advanced Reconstruction Toolbox (BART). Not API. */
@NullMarked
package dev.ell1.io.internal.bart;

import org.jspecify.annotations.NullMarked;
