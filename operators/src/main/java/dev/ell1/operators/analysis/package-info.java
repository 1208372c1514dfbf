/**
 * Penalties on Kx, such as total variation. Start at {@link dev.ell1.operators.analysis.Analysis}.
 */
@NullMarked
package dev.ell1.operators.analysis;

import org.jspecify.annotations.NullMarked;
