package dev.ell1.bench.internal.run;

import java.util.List;
import java.util.function.LongFunction;

/**
 * One set-up of an experiment.
 *
 * @param trial draws a problem from a seed, solves it in one or more ways, and measures
 */
public record Case(Labels labels, int trials, LongFunction<List<Sample>> trial) {}
