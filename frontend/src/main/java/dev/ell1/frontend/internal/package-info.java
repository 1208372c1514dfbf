/** Turns named values into problems, and solutions into reports. */
@NullMarked
package dev.ell1.frontend.internal;

import org.jspecify.annotations.NullMarked;
