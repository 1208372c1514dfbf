/** Parts that several of the published methods have in common. Not API. */
@NullMarked
package dev.ell1.internal.shared;

import org.jspecify.annotations.NullMarked;
