/** Turns named values into problems, and solutions into reports. */
@NullMarked
package dev.ell1.jobs.internal;

import org.jspecify.annotations.NullMarked;
