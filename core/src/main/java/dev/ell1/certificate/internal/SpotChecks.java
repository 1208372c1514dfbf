package dev.ell1.certificate.internal;

import dev.ell1.internal.algebra.AdjointCheck;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Products;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Norm;
import dev.ell1.prox.Term;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;

/**
 * Tests, once each, the parts of a problem that ell1 did not write. A wrong adjoint or a wrong
 * conjugate would make a false bound look proved.
 */
public final class SpotChecks {
  private static final Set<Object> PASSED =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  private SpotChecks() {}

  /** Refuses a problem whose operator or terms contradict themselves. */
  public static void run(Problem problem, Products products, Execution execution) {
    if (!problem.operator().isAdjointTrusted()
        && !PASSED.contains(problem.operator())
        && AdjointCheck.passes(problem.operator(), products)) {
      PASSED.add(problem.operator());
    }
    if (Stack.of(problem) != null
        && problem.penalty().freeCount() == problem.operator().columnCount()) {
      // Both terms of a problem on Kx are ell1's own.
      return;
    }
    // One test of a norm serves every λ.
    Object penalty = problem.penalty().origin().<Object>map(Norm::source).orElse(problem.penalty());
    if (isUntested(penalty)) {
      ConjugateCheck.ofPenalty(problem, execution);
      PASSED.add(penalty);
    }
    if (isUntested(problem.fidelity())) {
      ConjugateCheck.ofFidelity(problem, execution);
      PASSED.add(problem.fidelity());
    }
  }

  private static boolean isUntested(Object term) {
    Package home = term.getClass().getPackage();
    boolean builtIn =
        home == Term.class.getPackage()
            || home.getName().startsWith("dev.ell1.regression.internal.");
    return !builtIn && !PASSED.contains(term);
  }
}
