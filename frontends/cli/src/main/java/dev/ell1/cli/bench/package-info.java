/** The commands under {@code ell1 bench}. Not API. */
@NullMarked
package dev.ell1.cli.bench;

import org.jspecify.annotations.NullMarked;
