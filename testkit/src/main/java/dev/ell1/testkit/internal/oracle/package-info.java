/** What is true of a planted problem, computed without the certificate. */
@NullMarked
package dev.ell1.testkit.internal.oracle;

import org.jspecify.annotations.NullMarked;
