package dev.ell1.auto.internal.progress;

import dev.ell1.certificate.Certificate;

/** Notices when several certificates in a row lower neither the error nor the objective. */
public final class CertificateHistory {
  /** A smaller fall of the objective, as a share of the gap, would never close it. */
  private static final double USEFUL_SHARE = 1e-3;

  /** An error must fall to this share of the least so far to count. */
  private static final double USEFUL_FALL = 0.8;

  private final int patience;
  private double leastError = Double.POSITIVE_INFINITY;
  private double leastObjective = Double.POSITIVE_INFINITY;
  private int idle;

  public CertificateHistory(int patience) {
    this.patience = patience;
  }

  /** Takes the next certificate, and returns true if patience has run out. */
  public boolean hasStalled(Certificate certificate) {
    double objective = certificate.objective();
    double useful = USEFUL_SHARE * Math.min(certificate.error(), USEFUL_SHARE) * objective;
    boolean improved =
        certificate.error() < USEFUL_FALL * leastError
            || objective < leastObjective - Math.max(useful, 16 * Math.ulp(objective));
    leastError = Math.min(leastError, certificate.error());
    leastObjective = Math.min(leastObjective, objective);
    idle = improved ? 0 : idle + 1;
    return idle >= patience;
  }
}
