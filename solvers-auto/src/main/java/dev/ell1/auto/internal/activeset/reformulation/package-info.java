/** Changes of variables that keep the optimum and make a problem better conditioned. */
@NullMarked
package dev.ell1.auto.internal.activeset.reformulation;

import org.jspecify.annotations.NullMarked;
