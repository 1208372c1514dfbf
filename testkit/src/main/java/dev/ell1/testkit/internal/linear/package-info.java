/** Small vectors and matrices, seeded and in plain loops that share nothing with the kernels. */
@NullMarked
package dev.ell1.testkit.internal.linear;

import org.jspecify.annotations.NullMarked;
