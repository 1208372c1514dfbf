/** Numbers as the readers hold them, dense or sparse, and their binary encodings. Not API. */
@NullMarked
package dev.ell1.io.internal.array;

import org.jspecify.annotations.NullMarked;
