/** The built-in families, each in one class. */
@NullMarked
package dev.ell1.regression.internal.family;

import org.jspecify.annotations.NullMarked;
