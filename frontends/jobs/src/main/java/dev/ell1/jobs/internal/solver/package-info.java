/** The choice of a solver and of its settings from named values, and plug-ins. */
@NullMarked
package dev.ell1.jobs.internal.solver;

import org.jspecify.annotations.NullMarked;
