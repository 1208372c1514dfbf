/** The problems that ell1 solves: an operator, data, and one of the models. */
@NullMarked
package dev.ell1.problem;

import org.jspecify.annotations.NullMarked;
