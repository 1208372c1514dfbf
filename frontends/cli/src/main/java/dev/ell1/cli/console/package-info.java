/** The command's streams, its line of progress, its JSON and its exit codes. Not API. */
@NullMarked
package dev.ell1.cli.console;

import org.jspecify.annotations.NullMarked;
