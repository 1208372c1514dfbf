package dev.ell1.proximal.internal;

import dev.ell1.spi.AbstractSolverProvider;

/** The solver {@code cgd}: block coordinate gradient descent. */
public final class CgdProvider extends AbstractSolverProvider {
  /** For {@link java.util.ServiceLoader}. */
  public CgdProvider() {
    super(
        "cgd",
        "Block coordinate gradient descent (Yun and Toh 2011)",
        Cgd.CAPABILITIES,
        Cgd.OPTIONS,
        Cgd::new);
  }
}
