/**
 * Seeded test problems: sensing operators, sparse signals and noise, as the compressed sensing
 * literature draws them. One seed gives one problem on every machine, up to rounding.
 */
@NullMarked
package dev.ell1.bench.generate;

import org.jspecify.annotations.NullMarked;
