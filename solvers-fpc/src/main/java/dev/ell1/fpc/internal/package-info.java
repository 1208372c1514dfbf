/**
 * Fixed-point continuation, by Hale, Yin and Zhang, whose formulas the numbers in brackets name.
 * Not API: ask for the solvers by name.
 */
@NullMarked
package dev.ell1.fpc.internal;

import org.jspecify.annotations.NullMarked;
