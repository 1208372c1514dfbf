/** How certificates and proofs of infeasibility are computed. Not API. */
@NullMarked
package dev.ell1.certificate.internal;

import org.jspecify.annotations.NullMarked;
