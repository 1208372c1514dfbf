package dev.ell1.stop;

import dev.ell1.certificate.Certificate;
import java.util.Optional;

/**
 * A solve just after a step. It is valid only during the call that receives it. Only ell1
 * implements this interface.
 */
public interface Progress {
  /** Returns the number of steps so far. */
  long iterations();

  /** Returns the number of products so far, those of checks included. */
  long products();

  /** Returns the time since the solve began. */
  double seconds();

  /** Returns the latest certificate, which may be some steps old; empty before the first. */
  Optional<Certificate> certificate();

  /** Returns true if a certificate has met the tolerance of the settings. */
  boolean isCertified();

  /** Returns true if the solver has just met the stopping rule of its paper. */
  boolean meetsPublishedRule();

  /** Returns a copy of the current x. */
  double[] x();

  /** Returns a copy of the current y, as the solver has it. */
  double[] y();
}
