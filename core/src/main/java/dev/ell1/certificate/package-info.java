/** The proof of an answer: its objective against a lower bound from a dual point. */
@NullMarked
package dev.ell1.certificate;

import org.jspecify.annotations.NullMarked;
