/**
 * {@code ell1 conform}: the testkit's laws, against the installed solvers and those of plug-ins.
 */
@NullMarked
package dev.ell1.cli.conform;

import org.jspecify.annotations.NullMarked;
