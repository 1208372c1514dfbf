/** A small tree of JSON values on Jackson's streaming parser, for the model file. */
@NullMarked
package dev.ell1.regression.internal.json;

import org.jspecify.annotations.NullMarked;
