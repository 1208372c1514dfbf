/** The inner loops, behind an interface that has a scalar and a vector implementation. Not API. */
@NullMarked
package dev.ell1.internal.kernel;

import org.jspecify.annotations.NullMarked;
