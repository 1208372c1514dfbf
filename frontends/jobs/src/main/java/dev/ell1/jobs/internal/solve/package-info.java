/** The jobs solve and check, from named values to a report. */
@NullMarked
package dev.ell1.jobs.internal.solve;

import org.jspecify.annotations.NullMarked;
