/** The built-in penalties that have a name. Each uses public API alone, as a plug-in must. */
@NullMarked
package dev.ell1.regression.internal.penalty;

import org.jspecify.annotations.NullMarked;
