/** The proximal Newton method, for a smooth loss on a working set. */
@NullMarked
package dev.ell1.auto.internal.composite.newton;

import org.jspecify.annotations.NullMarked;
