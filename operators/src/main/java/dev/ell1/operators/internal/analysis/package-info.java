/**
 * What the certificate and the solver of a penalty on Kx share: its terms, and the ways to solve a
 * system in αAᴴA + βKᴴK.
 */
@NullMarked
package dev.ell1.operators.internal.analysis;

import org.jspecify.annotations.NullMarked;
