/** What a command found, as keys for a program and as lines for a person. */
@NullMarked
package dev.ell1.jobs.internal.report;

import org.jspecify.annotations.NullMarked;
