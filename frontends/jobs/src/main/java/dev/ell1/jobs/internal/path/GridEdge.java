package dev.ell1.jobs.internal.path;

import dev.ell1.regression.Fit;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Notices that the best λ is an end of the grid, so that a better one may lie beyond it. */
final class GridEdge {
  /** A path whose last step removes less than this share of the loss has levelled off. */
  private static final double LEVEL = 1e-3;

  private GridEdge() {}

  /**
   * Returns true if the chosen fit is empty, or is the last of a path that had not levelled off.
   */
  static boolean matters(Findings findings) {
    List<Fit> rising =
        findings.path.fits().stream().sorted(Comparator.comparingDouble(Fit::lambda)).toList();
    Fit chosen = findings.model.fit();
    return chosen.support().length == 0
        || (chosen.equals(rising.get(0)) && chosen.explained() - rising.get(1).explained() > LEVEL);
  }

  static Optional<String> warning(Findings findings, boolean automatic) {
    DoubleSummaryStatistics grid =
        findings.path.fits().stream().mapToDouble(Fit::lambda).summaryStatistics();
    boolean validated = findings.validation != null;
    // Without folds, only an automatic grid is judged, and only if BIC chooses on it.
    boolean searched =
        validated || (automatic && findings.model.fit().equals(findings.path.leastBic()));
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
                  ? ": no penalised feature helps. "
                      + (validated
                          ? "A larger --min-ratio looks closer at that end."
                          : "BIC is strict; --cv 10 may keep some.")
                  : ". Give larger values, or the automatic ones, which --count and --min-ratio shape."));
    }
    return Optional.empty();
  }
}
