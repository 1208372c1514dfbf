/** The command that turns a file of one format into another. */
@NullMarked
package dev.ell1.cli.convert;

import org.jspecify.annotations.NullMarked;
