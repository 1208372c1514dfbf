/** Regression paths and predictions, from named values to reports. */
@NullMarked
package dev.ell1.jobs.internal.path;

import org.jspecify.annotations.NullMarked;
