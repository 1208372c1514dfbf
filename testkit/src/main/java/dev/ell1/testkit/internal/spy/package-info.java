/** Operators and providers that pass every call on, and record it. */
@NullMarked
package dev.ell1.testkit.internal.spy;

import org.jspecify.annotations.NullMarked;
