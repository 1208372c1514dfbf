package dev.ell1.testkit.internal.law;

import com.google.common.reflect.Reflection;
import dev.ell1.Solver;
import dev.ell1.linear.Execution;
import dev.ell1.spi.AbstractSolverProvider;
import dev.ell1.spi.Context;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.SolverProvider;
import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A solver whose context records the columns that it counts and how often it polls for
 * cancellation. The context is a dynamic proxy, so it passes on any method that {@link Context}
 * gains.
 */
final class RecordingSolver {
  final Solver solver;

  /** The columns of the latest start, or null if there was none. */
  @Nullable LentColumns columns;

  /** The array with Aᴴb that the driver has lent. */
  double @Nullable [] adjointOfData;

  long countedColumns;
  long polls;

  RecordingSolver(Solver original) {
    SolverProvider provider = original.provider();
    Function<Context, Iteration> start = context -> provider.start(recording(context));
    solver =
        Solver.of(
            new AbstractSolverProvider(
                provider.name(),
                provider.description(),
                provider.capabilities(),
                List.of(),
                start) {});
  }

  private Context recording(Context context) {
    columns = new LentColumns(context.products(), context.problem().operator().columnCount());
    adjointOfData = context.adjointOfData();
    Execution execution = Execution.of(context.execution().threads(), () -> poll(context));
    return Reflection.newProxy(
        Context.class,
        (proxy, method, arguments) -> {
          countedColumns += method.getName().equals("countColumns") ? (Long) arguments[0] : 0;
          try {
            return switch (method.getName()) {
              case "products" -> columns;
              case "execution" -> execution;
              default -> method.invoke(context, arguments);
            };
          } catch (InvocationTargetException thrown) {
            throw Objects.requireNonNull(thrown.getCause());
          }
        });
  }

  private boolean poll(Context context) {
    polls++;
    context.execution().checkCancelled();
    return false;
  }
}
