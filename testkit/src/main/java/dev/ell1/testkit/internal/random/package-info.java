/** Seeded random choices. */
@NullMarked
package dev.ell1.testkit.internal.random;

import org.jspecify.annotations.NullMarked;
