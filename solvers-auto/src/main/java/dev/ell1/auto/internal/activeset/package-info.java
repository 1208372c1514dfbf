/** The default solver: its provider, and the chain that runs its methods in turn. Not API. */
@NullMarked
package dev.ell1.auto.internal.activeset;

import org.jspecify.annotations.NullMarked;
