package dev.ell1.internal.kernel;

import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/**
 * Chooses between the vector and the scalar implementation of a kernel interface. The simd module
 * lists its implementation of each interface under {@code META-INF/services}.
 */
public final class KernelChoice {
  /** The system property that, set to {@code scalar}, turns the vector kernels off. */
  private static final String PROPERTY = "ell1.kernels";

  /** Why the vector kernels are off, as a clause; empty if they are on. */
  public static final Optional<String> OBJECTION = objection();

  static final Kernels ACTIVE = choose(Kernels.class, new ScalarKernels());

  private KernelChoice() {}

  /**
   * Returns the vector implementation of an interface if one is installed and this JVM runs it
   * fast, else the scalar one. Keep the result in a static final field, so that calls inline.
   */
  public static <T> T choose(Class<T> type, T scalar) {
    return OBJECTION.isEmpty() ? installed(type).orElse(scalar) : scalar;
  }

  /** Returns true if a vector kernel is about to take over, so that times will still fall. */
  public static boolean isWarmingUp() {
    return OBJECTION.isEmpty() && installed(VectorSupport.class).orElseThrow().isWarmingUp();
  }

  private static Optional<String> objection() {
    if ("scalar".equals(System.getProperty(PROPERTY))) {
      return Optional.of("the property " + PROPERTY + " is set to scalar");
    }
    Optional<VectorSupport> support = installed(VectorSupport.class);
    return support.isPresent()
        ? support.get().objection()
        : Optional.of("ell1-simd is not on the class path");
  }

  private static <T> Optional<T> installed(Class<T> type) {
    try {
      return ServiceLoader.load(type, type.getClassLoader()).findFirst();
    } catch (ServiceConfigurationError | LinkageError incompatible) {
      // The Vector API is incubating, so a later JDK may lack something that the kernels call.
      return Optional.empty();
    }
  }
}
