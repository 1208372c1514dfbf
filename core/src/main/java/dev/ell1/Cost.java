package dev.ell1;

import java.io.Serializable;

/** What a solve has taken. */
record Cost(long iterations, long products, double seconds) implements Serializable {}
