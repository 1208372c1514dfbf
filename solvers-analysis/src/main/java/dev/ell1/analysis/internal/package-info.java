/** Methods for a penalty on Kx, such as total variation. */
@NullMarked
package dev.ell1.analysis.internal;

import org.jspecify.annotations.NullMarked;
