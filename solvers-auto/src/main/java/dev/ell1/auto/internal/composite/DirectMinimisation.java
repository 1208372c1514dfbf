package dev.ell1.auto.internal.composite;

import dev.ell1.auto.internal.composite.workingset.RoundObjective;
import dev.ell1.auto.internal.composite.workingset.WorkingSetMethod;
import dev.ell1.auto.internal.progress.CertificateHistory;
import dev.ell1.certificate.Certificate;
import dev.ell1.spi.Context;
import dev.ell1.spi.Signal;
import java.util.Optional;

/**
 * Minimises a loss plus a penalty as it stands, more accurately each time that it is not enough.
 */
final class DirectMinimisation implements OuterMethod {
  /** A subproblem is solved to this share of the tolerance, since its gap is only an estimate. */
  private static final double MARGIN = 0.3;

  private static final int PATIENCE = 3;
  private static final double TIGHTENING = 0.02;

  private final WorkingSetMethod inner;
  private final RoundObjective objective;
  private final CertificateHistory history = new CertificateHistory(PATIENCE);
  private double tolerance;

  DirectMinimisation(Context context, CompositeStructure structure, WorkingSetMethod inner) {
    this.inner = inner;
    this.objective =
        new RoundObjective(context.problem().data(), structure.loss(), structure.penalty());
    this.tolerance = MARGIN * context.tolerance();
  }

  @Override
  public Signal step() {
    Optional<Certificate> certificate = inner.round(objective, tolerance, 1);
    if (certificate.isEmpty() || !inner.isComplete(tolerance)) {
      return Signal.CONTINUE;
    } else if (inner.isSolved()) {
      tolerance = TIGHTENING * tolerance;
    }
    return history.hasStalled(certificate.get()) ? Signal.STALLED : Signal.CONTINUE;
  }
}
