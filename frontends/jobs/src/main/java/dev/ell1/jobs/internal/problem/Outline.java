package dev.ell1.jobs.internal.problem;

import dev.ell1.problem.Problem;
import java.util.List;

/**
 * What a report says of the loaded problems.
 *
 * @param stated each problem as the flags state it, before a penalty on Kx restates it on [A; K]
 * @param solved each problem as it is solved
 * @param rows the number of rows of A
 * @param columns the number of columns of A
 * @param width the number of columns of x
 * @param classes the labels of the classes, in order, or an empty list
 * @param hasResidual false if b holds labels or counts, which are not on the scale of Ax
 */
public record Outline(
    List<Problem> stated,
    List<Problem> solved,
    int rows,
    int columns,
    int width,
    List<String> classes,
    boolean hasResidual) {}
