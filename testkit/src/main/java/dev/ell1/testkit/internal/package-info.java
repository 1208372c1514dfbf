/** Small complex vectors and matrices, for building test problems. Not API. */
@NullMarked
package dev.ell1.testkit.internal;

import org.jspecify.annotations.NullMarked;
