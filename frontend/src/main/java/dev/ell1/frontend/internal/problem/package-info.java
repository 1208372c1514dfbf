/** The rules that turn named values into a problem, and its x and y into arrays. */
@NullMarked
package dev.ell1.frontend.internal.problem;

import org.jspecify.annotations.NullMarked;
