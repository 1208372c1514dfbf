/** Tells when a sequence has stalled, and where it is heading. */
@NullMarked
package dev.ell1.auto.internal.progress;

import org.jspecify.annotations.NullMarked;
