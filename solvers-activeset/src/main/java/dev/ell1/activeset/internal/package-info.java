/** The default solver: a plan of methods, and the relay that runs them in turn. Not API. */
@NullMarked
package dev.ell1.activeset.internal;

import org.jspecify.annotations.NullMarked;
