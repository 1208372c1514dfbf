package dev.ell1.auto.internal.activeset.reformulation;

import dev.ell1.auto.internal.activeset.state.Point;
import dev.ell1.auto.internal.activeset.state.SolveState;
import dev.ell1.auto.internal.activeset.state.Structure;
import dev.ell1.problem.Problem;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Chooses the forms of a problem on which the methods are tried, the best conditioned first. */
public final class Presolve {

  private final SolveState caller;
  private final SolveState equilibrated;
  private final @Nullable FreeColumns free;

  /** The form to solve. */
  public final SolveState first;

  /** The forms on which the methods start again from 0 if they fail. */
  public final Deque<SolveState> retries = new ArrayDeque<>();

  /**
   * Scales the rows and eliminates the unpenalised columns, where that applies.
   *
   * @param earlier that of the solve before in a series, if it had the same columns and weights
   */
  public Presolve(SolveState caller, @Nullable Presolve earlier) {
    this.caller = caller;
    this.equilibrated = Scaling.ofUnevenRows(caller);
    this.free = earlier == null ? FreeColumns.of(equilibrated) : earlier.free;
    SolveState reduced = free == null ? equilibrated : FreeColumnElimination.of(equilibrated, free);
    // Along a lasso path nothing changes that could make the problem trivial.
    boolean known =
        earlier != null
            && earlier.first != earlier.equilibrated
            && caller.structure == Structure.LASSO
            && earlier.caller.structure == Structure.LASSO
            && caller.problem.epsilon() == 0
            && Arrays.equals(caller.data, earlier.caller.data);
    boolean trivial = reduced != equilibrated && !known && isTrivial(reduced);
    if (trivial) {
      Point zero = Point.zero(reduced.problem);
      reduced.problem.fidelity().subgradient(reduced.data, zero.y());
      reduced.certify(zero.x(), zero.y());
    }
    this.first = trivial ? equilibrated : reduced;
    // Neither a warm start nor a reformulation may fail where the plain solve would succeed.
    if (caller.context.hasStartX() || caller.context.hasStartY()) {
      retries.add(first);
    }
    if (first != caller) {
      retries.add(caller);
    }
  }

  /**
   * Returns true if the unpenalised columns leave nothing for the others to do. The driver settles
   * such cases of the caller's problem, and the methods rely on that.
   */
  private static boolean isTrivial(SolveState reduced) {
    Problem problem = reduced.problem;
    boolean pinned = reduced.structure == Structure.BALL && problem.tau() == 0;
    return reduced.dataNorm <= problem.epsilon()
        || (reduced.structure.isEuclidean()
            && IntStream.range(0, problem.operator().columnCount())
                .filter(j -> pinned ? problem.penalty().isFree(j) : !problem.penalty().isFixed(j))
                .noneMatch(j -> problem.norm().reach(reduced.adjointOfData(), j) > 0));
  }
}
