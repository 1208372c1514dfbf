/**
 * The interior-point method, on linear cones for real entries and second-order cones for complex
 * ones.
 */
@NullMarked
package dev.ell1.auto.internal.activeset.interior;

import org.jspecify.annotations.NullMarked;
