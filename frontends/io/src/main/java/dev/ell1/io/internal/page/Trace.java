package dev.ell1.io.internal.page;

import java.util.stream.DoubleStream;

/**
 * One series of a chart. An empty name keeps it out of the legend.
 *
 * @param errors the half-height of the bar at each point; empty if there are no bars
 */
@SuppressWarnings("ArrayRecordComponent") // Two series are equal only if they are one.
record Trace(String name, Style style, double[] x, double[] y, double[] errors) {
  /** How the values are drawn. A marker has one x and no y. */
  enum Style {
    LINE,
    POINTS,
    LINE_AND_POINTS,
    MARKER
  }

  /** Returns the two ends of a point's error bar. */
  DoubleStream bar(int i) {
    return DoubleStream.of(y[i] - errors[i], y[i] + errors[i]);
  }
}
