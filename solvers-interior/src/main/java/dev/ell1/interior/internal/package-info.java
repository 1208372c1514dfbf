/** Interior-point methods from the literature. */
@NullMarked
package dev.ell1.interior.internal;

import org.jspecify.annotations.NullMarked;
