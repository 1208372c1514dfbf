/**
 * The alternating direction methods of Yang and Zhang, whose formulas the numbers in brackets name.
 * Not API: ask for them by name.
 */
@NullMarked
package dev.ell1.admm.internal;

import org.jspecify.annotations.NullMarked;
