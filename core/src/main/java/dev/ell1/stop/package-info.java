/** Stopping rules, and the progress of a solve that they and listeners look at. */
@NullMarked
package dev.ell1.stop;

import org.jspecify.annotations.NullMarked;
