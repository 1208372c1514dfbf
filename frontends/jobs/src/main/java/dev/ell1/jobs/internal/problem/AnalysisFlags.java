package dev.ell1.jobs.internal.problem;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.operators.Operator;
import dev.ell1.operators.analysis.Analysis;
import java.nio.file.Files;
import java.nio.file.Path;

/** The flag that moves the penalty from x to Kx. */
final class AnalysisFlags {
  static final Flag<Object> ANALYSIS =
      Flag.input(
          "analysis",
          "KIND|FILE",
          "Penalise Kx in place of x. K is tv, tv-anisotropic, diff2, frame-db2 and so on, or a matrix in a file. Give --size for a picture or a volume.");

  private AnalysisFlags() {}

  /** Reads K, which is given. */
  static Analysis load(Arguments given, Measurement measurement) {
    Object value = given.require(ANALYSIS);
    Shape signal = measurement.signal();
    if (value instanceof String kind
        && (Analysis.isName(kind) || (kind.matches("[\\w-]+") && !Files.exists(Path.of(kind))))) {
      return Analysis.named(
          kind, signal.isPicture() ? signal.sides() : new int[] {1, signal.count()});
    }
    Operator k = value instanceof Operator own ? own : given.input(ANALYSIS).array().toMatrix();
    check(
        k.columnCount() == signal.count(),
        "The K of %s has %s columns, but %s has %s.",
        ANALYSIS,
        k.columnCount(),
        measurement.name(),
        signal.count());
    return Analysis.of(k);
  }
}
