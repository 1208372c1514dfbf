/**
 * Arrays, tables and pictures to and from files. Start at {@link dev.ell1.io.ArrayFiles}. A file
 * that cannot be read or written ends in a {@link dev.ell1.input.BadInputException} that names it.
 */
@NullMarked
package dev.ell1.io;

import org.jspecify.annotations.NullMarked;
