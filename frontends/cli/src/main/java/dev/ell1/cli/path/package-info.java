/** {@code ell1 path} and {@code ell1 predict}: regression on tables. */
@NullMarked
package dev.ell1.cli.path;

import org.jspecify.annotations.NullMarked;
