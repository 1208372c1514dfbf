package dev.ell1.regression.internal.design;

/** A number that is exactly value + error, of which value is the nearest double. */
public record Rounded(double value, double error) {}
