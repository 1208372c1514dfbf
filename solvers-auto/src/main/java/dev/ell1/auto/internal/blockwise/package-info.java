/** Working sets for any norm that has blocks. */
@NullMarked
package dev.ell1.auto.internal.blockwise;

import org.jspecify.annotations.NullMarked;
