package dev.ell1.internal.kernel;

/** Chooses the kernels once for the JVM. */
final class KernelChoice {
  static final Kernels ACTIVE = new ScalarKernels();

  private KernelChoice() {}
}
