/**
 * The method of last resort, for every model: proximal point iterations, each solved by semismooth
 * Newton steps on the dual.
 */
@NullMarked
package dev.ell1.auto.internal.activeset.newton;

import org.jspecify.annotations.NullMarked;
