package dev.ell1.activeset.internal;

import dev.ell1.activeset.internal.firstorder.Continuation;
import dev.ell1.activeset.internal.firstorder.PrimalDual;
import dev.ell1.activeset.internal.interior.InteriorPoint;
import dev.ell1.activeset.internal.newton.SemismoothNewton;
import dev.ell1.activeset.internal.reformulation.ColumnScaling;
import dev.ell1.activeset.internal.state.Method;
import dev.ell1.activeset.internal.state.Point;
import dev.ell1.activeset.internal.state.SolveState;
import dev.ell1.activeset.internal.workingset.ActiveSetMethod;
import dev.ell1.activeset.internal.workingset.GramMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The one rule for choosing a method, and for falling back when it gives up. */
final class Plan {
  private Plan() {}

  /** Returns the methods to try in turn. Each starts where the one before ended. */
  static List<Function<Point, Method>> of(SolveState state, @Nullable Method earlier) {
    List<Function<Point, Method>> direct = new ArrayList<>();
    if (GramMethod.suits(state)) {
      direct.add(start -> new GramMethod(state, start));
    } else if (ActiveSetMethod.suits(state)) {
      direct.add(
          start ->
              new ActiveSetMethod(state, start, earlier instanceof ActiveSetMethod p ? p : null));
    } else if (InteriorPoint.suits(state)) {
      direct.add(start -> new InteriorPoint(state, start));
    }
    List<Function<Point, Method>> firstOrder = new ArrayList<>();
    if (Continuation.suits(state)) {
      firstOrder.add(start -> ColumnScaling.ifUneven(state, start, Continuation::new));
    }
    firstOrder.add(start -> ColumnScaling.ifUneven(state, start, PrimalDual::new));

    // The columns of an operator cost a product each, so there the direct methods come second.
    boolean explicit = state.problem.operator().hasColumns();
    List<Function<Point, Method>> plan = new ArrayList<>(explicit ? direct : firstOrder);
    plan.addAll(explicit ? firstOrder : direct);
    plan.add(start -> ColumnScaling.always(state, start, SemismoothNewton::new));
    return plan;
  }
}
