package dev.ell1.regression.internal.design;

import dev.ell1.linear.Column;
import java.util.List;

/**
 * The features of all rows: their stored columns, and what those lack in the gaps of categories.
 */
public record Encoded(List<Column> columns, Fills fills) {}
