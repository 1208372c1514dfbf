/** The blocks of the interior-point method: one class for each kind of term. */
@NullMarked
package dev.ell1.auto.internal.analysis.interior;

import org.jspecify.annotations.NullMarked;
