package dev.ell1.activeset.internal;

import dev.ell1.activeset.internal.descent.Continuation;
import dev.ell1.activeset.internal.descent.PrimalDual;
import dev.ell1.activeset.internal.interior.InteriorPoint;
import dev.ell1.activeset.internal.newton.Newton;
import dev.ell1.activeset.internal.pivot.GramRounds;
import dev.ell1.activeset.internal.pivot.Pivoting;
import dev.ell1.activeset.internal.task.Method;
import dev.ell1.activeset.internal.task.Point;
import dev.ell1.activeset.internal.task.ScaledTask;
import dev.ell1.activeset.internal.task.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The one rule for choosing a method, and for falling back when it gives up. */
final class Plan {
  private Plan() {}

  /** Returns the methods to try in turn. Each starts where the one before ended. */
  static List<Function<Point, Method>> of(Task task, @Nullable Method earlier) {
    List<Function<Point, Method>> direct = new ArrayList<>();
    if (GramRounds.suits(task)) {
      direct.add(start -> new GramRounds(task, start));
    } else if (Pivoting.suits(task)) {
      direct.add(start -> new Pivoting(task, start, earlier instanceof Pivoting p ? p : null));
    } else if (InteriorPoint.suits(task)) {
      direct.add(start -> new InteriorPoint(task, start));
    }
    List<Function<Point, Method>> firstOrder = new ArrayList<>();
    if (Continuation.suits(task)) {
      firstOrder.add(start -> ScaledTask.ifUneven(task, start, Continuation::new));
    }
    firstOrder.add(start -> ScaledTask.ifUneven(task, start, PrimalDual::new));

    // The columns of an operator cost a product each, so there the direct methods come second.
    boolean explicit = task.problem.operator().hasColumns();
    List<Function<Point, Method>> plan = new ArrayList<>(explicit ? direct : firstOrder);
    plan.addAll(explicit ? firstOrder : direct);
    plan.add(start -> ScaledTask.always(task, start, Newton::new));
    return plan;
  }
}
