/** The bodies of the laws on solvers, and the choice of the problems that they are tried on. */
@NullMarked
package dev.ell1.testkit.internal.law;

import org.jspecify.annotations.NullMarked;
