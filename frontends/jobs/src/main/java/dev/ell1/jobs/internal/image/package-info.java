/** Pictures and scans, from named values to reports. */
@NullMarked
package dev.ell1.jobs.internal.image;

import org.jspecify.annotations.NullMarked;
