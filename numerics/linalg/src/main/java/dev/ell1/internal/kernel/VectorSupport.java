package dev.ell1.internal.kernel;

import java.util.Optional;

/** The simd module's verdict on this JVM and processor. */
public interface VectorSupport {
  /** Returns why vector code would not be compiled to wide, fused instructions, as a clause. */
  Optional<String> objection();

  /** Returns true if some vector kernel is in demand, but is not compiled yet. */
  boolean isWarmingUp();
}
