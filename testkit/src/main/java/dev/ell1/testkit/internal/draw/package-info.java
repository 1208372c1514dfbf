/** Problems whose data are drawn first, and whose optimum is then computed. */
@NullMarked
package dev.ell1.testkit.internal.draw;

import org.jspecify.annotations.NullMarked;
