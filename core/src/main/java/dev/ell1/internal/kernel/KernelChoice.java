package dev.ell1.internal.kernel;

import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/**
 * Chooses between the vector and the scalar implementation of a kernel interface. The simd module
 * lists its implementation of each interface under {@code META-INF/services}.
 */
public final class KernelChoice {
  /** The system property that, set to {@code scalar}, turns the vector kernels off. */
  private static final String PROPERTY = "ell1.kernels";

  private static final boolean VECTORS = vectorsAreFast();
  static final Kernels ACTIVE = choose(Kernels.class, new ScalarKernels());

  private KernelChoice() {}

  /**
   * Returns the vector implementation of an interface if one is installed and this JVM runs it
   * fast, else the scalar one. Keep the result in a static final field, so that calls inline.
   */
  public static <T> T choose(Class<T> type, T scalar) {
    return VECTORS ? installed(type, scalar) : scalar;
  }

  private static boolean vectorsAreFast() {
    return !"scalar".equals(System.getProperty(PROPERTY))
        && installed(VectorSupport.class, VectorSupport.NONE).isFast();
  }

  private static <T> T installed(Class<T> type, T fallback) {
    try {
      return ServiceLoader.load(type, type.getClassLoader()).findFirst().orElse(fallback);
    } catch (ServiceConfigurationError | LinkageError incompatible) {
      // The Vector API is incubating, so a later JDK may lack something that the kernels call.
      return fallback;
    }
  }
}
