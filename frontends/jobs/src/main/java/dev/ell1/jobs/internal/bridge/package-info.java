/** The Java side of the Python package. Its protocol is private to one release. */
@NullMarked
package dev.ell1.jobs.internal.bridge;

import org.jspecify.annotations.NullMarked;
