/** How ell1 refuses input that it cannot use, and words its messages for any front end. */
@NullMarked
package dev.ell1.input;

import org.jspecify.annotations.NullMarked;
