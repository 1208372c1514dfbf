/** The Newton systems that the proximal Newton method and the interior point share. */
@NullMarked
package dev.ell1.auto.internal.composite.algebra;

import org.jspecify.annotations.NullMarked;
