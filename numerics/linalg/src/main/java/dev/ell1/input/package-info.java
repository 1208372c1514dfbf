/** How ell1 refuses input that it cannot use. */
@NullMarked
package dev.ell1.input;

import org.jspecify.annotations.NullMarked;
