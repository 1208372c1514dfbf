/**
 * First-order methods built on proximity operators and projections. Each cites its source. Not API:
 * ask for them by name.
 */
@NullMarked
package dev.ell1.proximal.internal;

import org.jspecify.annotations.NullMarked;
