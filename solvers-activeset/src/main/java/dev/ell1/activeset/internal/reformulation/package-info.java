/** Changes of variables that keep the optimum and make a problem better conditioned. */
@NullMarked
package dev.ell1.activeset.internal.reformulation;

import org.jspecify.annotations.NullMarked;
