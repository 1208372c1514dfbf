/** Linear operators, the vectors that they act on, and the threads that they run on. */
@NullMarked
package dev.ell1.linear;

import org.jspecify.annotations.NullMarked;
