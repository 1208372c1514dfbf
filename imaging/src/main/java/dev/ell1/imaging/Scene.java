package dev.ell1.imaging;

import dev.ell1.operators.Operator;
import dev.ell1.problem.Problem;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * What a recovery needs to know, whether of a photograph or a scan.
 *
 * @param sensing takes the pixels of one channel to its data
 * @param model states the problem of one channel, from an operator on coefficients and the data
 * @param assemble makes the picture from the pixels of every channel
 */
record Scene(
    int height,
    int width,
    Operator sensing,
    List<double[]> channels,
    BiFunction<Operator, double[], Problem> model,
    Function<double[][], Image> assemble) {}
