/**
 * The {@code ell1} command, which parses, calls and prints. Its flags, JSON keys and exit codes are
 * supported; none of its Java types, here or in a subpackage, is API.
 */
@NullMarked
package dev.ell1.cli;

import org.jspecify.annotations.NullMarked;
