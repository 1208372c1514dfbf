package dev.ell1.cli;

import dev.ell1.linear.Vectors;
import java.io.PrintWriter;

/**
 * Turns the Vector API on once the JVM is up, by the call with which the JVM loads an agent's
 * module. The flag {@code --add-modules} does the same, but prints a warning at every start that no
 * other flag silences. The jar's manifest exports the package.
 */
final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";

  private VectorModule() {}

  /** Starts the kernels on another thread, which takes about as long as parsing the arguments. */
  static void warmUp() {
    Thread thread = new Thread(() -> Vectors.dot(new double[16], new double[16]), "ell1-warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  static void load(PrintWriter err) {
    if (ModuleLayer.boot().findModule(NAME).isPresent()) {
      return;
    }
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, NAME);
    } catch (ReflectiveOperationException unavailable) {
      err.println(
          "ell1: The Vector API is off, so the slower scalar kernels run. If this Java has it, set"
              + " JAVA_OPTS=--add-modules="
              + NAME);
    }
  }
}
