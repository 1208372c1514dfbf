/**
 * What follows from knowing the noise, for any solver: whitening, λ or ε from the noise level, and
 * debiasing (Hale, Yin and Zhang, sections 3.1 and 3.4). Start from {@link
 * dev.ell1.operators.noise.NoiseModel}.
 */
@NullMarked
package dev.ell1.operators.noise;

import org.jspecify.annotations.NullMarked;
