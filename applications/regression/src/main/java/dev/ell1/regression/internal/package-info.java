/** What the parts of a regression share. */
@NullMarked
package dev.ell1.regression.internal;

import org.jspecify.annotations.NullMarked;
