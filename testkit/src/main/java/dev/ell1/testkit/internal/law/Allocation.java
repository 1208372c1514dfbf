package dev.ell1.testkit.internal.law;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.sun.management.ThreadMXBean;
import dev.ell1.Solver;
import dev.ell1.Steps;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.spi.Signal;
import dev.ell1.spi.SolverProvider;
import dev.ell1.testkit.planted.AnalysisKind;
import dev.ell1.testkit.planted.Recipe;
import dev.ell1.testkit.planted.Trait;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;

/**
 * The law that steps allocate nothing, by the thread's allocation counter. The vector kernels
 * allocate until the JIT happens to have compiled them, which is no fault of the solver. So the
 * steps always run on the scalar kernels, if need be in a {@link ScalarLoader}.
 */
public final class Allocation {
  private static final int STEPS = 100;

  /** The first runs may load classes and link lambdas. */
  private static final int RUNS = 3;

  private Allocation() {}

  public static boolean isMeasurable() {
    return ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads
        && threads.isThreadAllocatedMemorySupported()
        && threads.isThreadAllocatedMemoryEnabled();
  }

  public static void isAbsent(Trial trial) {
    if (trial.get(Trait.DRAWN) || trial.get(Trait.ANALYSIS) != AnalysisKind.NONE) {
      // The promise assumes terms that do not allocate. A named one may, and one on Kx does.
      throw new Trial.NotApplicable();
    }
    trial.offerToStep(trial.problem);
    long bytes =
        Vectors.kernels().equals("scalar")
            ? leastBytes(trial.solver, trial.problem)
            : leastBytesInCopy(trial.solver.provider().getClass(), trial.planted.recipe());
    Violation.require(bytes == 0, "Up to %s steps allocated %s bytes.", STEPS, bytes);
  }

  private static long leastBytesInCopy(Class<?> provider, Recipe recipe) {
    try {
      Class<?> copy = ScalarLoader.of(provider).loadClass(Allocation.class.getName());
      Method measure = copy.getDeclaredMethod("leastBytesOf", String.class, String.class);
      measure.setAccessible(true);
      return (Long) measure.invoke(null, provider.getName(), recipe.toString());
    } catch (ReflectiveOperationException failure) {
      throw new Violation(
          "It could not be run on the scalar kernels (%s). Give the provider a constructor"
                  .formatted(
                      failure instanceof InvocationTargetException ? failure.getCause() : failure)
              + " without arguments, or run Java with -Dell1.kernels=scalar.");
    }
  }

  /** Runs in the copy, with which only the JDK's types are shared. */
  static long leastBytesOf(String provider, String recipe) throws ReflectiveOperationException {
    var constructor =
        Class.forName(provider).asSubclass(SolverProvider.class).getDeclaredConstructor();
    constructor.setAccessible(true);
    return leastBytes(Solver.of(constructor.newInstance()), Recipe.parse(recipe).plant().problem());
  }

  private static long leastBytes(Solver solver, Problem problem) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    for (int run = 0; run < RUNS && least > 0; run++) {
      try (Steps steps = solver.steps(problem, Trial.SETTINGS)) {
        Signal signal = steps.step();
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int k = 0; k < STEPS && signal != Signal.STALLED; k++) {
          signal = steps.step();
        }
        least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
      }
    }
    return least;
  }

  /**
   * Loads a second copy of ell1 and of a solver. It offers no resources, so the copy finds no
   * service for the vector kernels and takes the scalar ones.
   */
  private static final class ScalarLoader extends ClassLoader {
    /** A copy refers to its source, so it is held softly to let a plug-in be unloaded. */
    private static final LoadingCache<ClassLoader, ScalarLoader> COPIES =
        CacheBuilder.newBuilder()
            .weakKeys()
            .softValues()
            .build(CacheLoader.from(ScalarLoader::new));

    private final ClassLoader source;

    private ScalarLoader(ClassLoader source) {
      super("ell1-scalar", getPlatformClassLoader());
      this.source = source;
    }

    /** Returns the copy of all that a provider's class can see. */
    static ScalarLoader of(Class<?> provider) {
      return COPIES.getUnchecked(provider.getClassLoader());
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      for (ClassLoader loader : List.of(source, ScalarLoader.class.getClassLoader())) {
        try (InputStream file = loader.getResourceAsStream(name.replace('.', '/') + ".class")) {
          if (file != null) {
            byte[] code = file.readAllBytes();
            return defineClass(name, code, 0, code.length);
          }
        } catch (IOException unreadable) {
          throw new ClassNotFoundException(name, unreadable);
        }
      }
      throw new ClassNotFoundException(name);
    }
  }
}
