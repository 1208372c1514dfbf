/** Methods for a penalty on Kx, such as total variation. */
@NullMarked
package dev.ell1.auto.internal.analysis;

import org.jspecify.annotations.NullMarked;
