/**
 * The laws that solvers, operators and proximity operators must obey. Extend {@link
 * dev.ell1.testkit.SolverConformance} to test a solver, or run the laws without JUnit through
 * {@link dev.ell1.testkit.Conformance}.
 */
@NullMarked
package dev.ell1.testkit;

import org.jspecify.annotations.NullMarked;
