/**
 * The linear systems of the interior-point and Newton methods, factored densely or sparsely on the
 * shorter side.
 */
@NullMarked
package dev.ell1.auto.internal.activeset.normal;

import org.jspecify.annotations.NullMarked;
