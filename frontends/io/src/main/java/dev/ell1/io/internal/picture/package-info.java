/** Pictures to and from samples in [0, 1], by way of ImageIO. Not API. */
@NullMarked
package dev.ell1.io.internal.picture;

import org.jspecify.annotations.NullMarked;
