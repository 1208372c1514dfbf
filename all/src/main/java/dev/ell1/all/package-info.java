/** No code: depending on {@code ell1-all} installs every operator, kernel and solver. */
@NullMarked
package dev.ell1.all;

import org.jspecify.annotations.NullMarked;
