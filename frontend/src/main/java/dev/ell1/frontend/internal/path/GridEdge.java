package dev.ell1.frontend.internal.path;

import dev.ell1.regression.Fit;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.Optional;

/** Notices that the best λ is an end of the grid, so that a better one may lie beyond it. */
final class GridEdge {
  private GridEdge() {}

  static Optional<String> warning(Findings findings, boolean automatic) {
    DoubleSummaryStatistics grid =
        findings.path.fits().stream().mapToDouble(Fit::lambda).summaryStatistics();
    boolean validated = findings.validation != null;
    // Without folds, only an automatic grid on tall data is judged. On wide data BIC always
    // prefers the smallest λ.
    boolean searched = validated || (automatic && findings.data.rowCount() > findings.names.size());
    if (!searched || findings.interrupted || grid.getMin() == grid.getMax()) {
      return Optional.empty();
    }
    Fit best = findings.validation == null ? findings.path.leastBic() : findings.validation.best();
    String subject = "The best lambda by " + (validated ? "cross-validation" : "BIC");
    if (best.lambda() == grid.getMin() && best.lambda() > 0) {
      String wayOut =
          automatic
              ? String.format(
                  Locale.ROOT,
                  "Give a smaller --min-ratio, such as %.0e.",
                  grid.getMin() / grid.getMax() / 100)
              : "Give smaller values, or the automatic ones with a small --min-ratio.";
      return Optional.of(
          subject + " is the smallest of the grid, so a better one may lie below it. " + wayOut);
    } else if (best.lambda() == grid.getMax()) {
      return Optional.of(
          subject
              + " is the largest of the grid"
              + (automatic
                  ? ": no penalised feature helps. A larger --min-ratio looks closer at that end."
                  : ". Give larger values, or the automatic ones, which --count and --min-ratio shape."));
    }
    return Optional.empty();
  }
}
