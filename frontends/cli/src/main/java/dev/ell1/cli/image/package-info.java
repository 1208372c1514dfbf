/** The commands that end in a picture: {@code ell1 image} and {@code ell1 demo}. */
@NullMarked
package dev.ell1.cli.image;

import org.jspecify.annotations.NullMarked;
