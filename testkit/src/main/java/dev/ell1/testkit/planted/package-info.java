/**
 * Problems with known answers. A {@link dev.ell1.testkit.planted.Recipe} names one by its traits
 * and a seed, and plants an exact optimum in it.
 */
@NullMarked
package dev.ell1.testkit.planted;

import org.jspecify.annotations.NullMarked;
