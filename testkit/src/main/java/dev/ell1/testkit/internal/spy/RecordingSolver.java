package dev.ell1.testkit.internal.spy;

import com.google.common.reflect.Reflection;
import dev.ell1.Solver;
import dev.ell1.spi.AbstractSolverProvider;
import dev.ell1.spi.Context;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.SolverProvider;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A solver whose provider is started with a {@link RecordingContext}. */
public final class RecordingSolver {
  public final Solver solver;
  private @Nullable RecordingContext recorded;

  public RecordingSolver(Solver original) {
    SolverProvider provider = original.provider();
    Function<Context, Iteration> start =
        context -> {
          recorded = new RecordingContext(context);
          return provider.start(Reflection.newProxy(Context.class, recorded));
        };
    solver =
        Solver.of(
            new AbstractSolverProvider(
                provider.name(),
                provider.description(),
                provider.capabilities(),
                List.of(),
                start) {});
  }

  /** Returns the latest context, if the solver was started. */
  public Optional<RecordingContext> context() {
    return Optional.ofNullable(recorded);
  }
}
