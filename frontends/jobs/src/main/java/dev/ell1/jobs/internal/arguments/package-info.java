/** Named values, as the command's flags and Python's keywords give them. */
@NullMarked
package dev.ell1.jobs.internal.arguments;

import org.jspecify.annotations.NullMarked;
