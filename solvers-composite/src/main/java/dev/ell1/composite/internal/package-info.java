/** Working-set methods for the built-in losses and penalties. */
@NullMarked
package dev.ell1.composite.internal;

import org.jspecify.annotations.NullMarked;
