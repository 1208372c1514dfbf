/** The rules that turn named values into a problem, and its x and y into arrays. */
@NullMarked
package dev.ell1.jobs.internal.problem;

import org.jspecify.annotations.NullMarked;
