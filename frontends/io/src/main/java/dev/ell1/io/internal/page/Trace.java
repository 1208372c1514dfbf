package dev.ell1.io.internal.page;

import java.util.Objects;

/** One series of a chart. An empty name keeps it out of the legend. */
final class Trace {
  /** How the values are drawn. A marker has one x and no y. */
  enum Style {
    LINE,
    POINTS,
    LINE_AND_POINTS,
    MARKER
  }

  final String name;
  final Style style;
  final double[] x;
  final double[] y;

  /** The half-height of the bar at each point; empty if there are no bars. */
  final double[] errors;

  Trace(String name, Style style, double[] x, double[] y, double[] errors) {
    this.name = Objects.requireNonNull(name);
    this.style = style;
    this.x = x.clone();
    this.y = y.clone();
    this.errors = errors.clone();
  }
}
