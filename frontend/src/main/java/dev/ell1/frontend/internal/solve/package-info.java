/** The jobs solve and check, from named values to a report. */
@NullMarked
package dev.ell1.frontend.internal.solve;

import org.jspecify.annotations.NullMarked;
