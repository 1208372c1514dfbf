/**
 * The orthonormal expansion methods (ONE-L1) of Yang, Zhang, Deng and Lu. Not API: ask for them by
 * name.
 */
@NullMarked
package dev.ell1.onel1.internal;

import org.jspecify.annotations.NullMarked;
