/**
 * Lines, words and numbers of text files, and the two formats made of nothing else: Matrix Market
 * and LIBSVM. Not API.
 */
@NullMarked
package dev.ell1.io.internal.text;

import org.jspecify.annotations.NullMarked;
