package dev.ell1.certificate.internal;

import dev.ell1.internal.algebra.AdjointCheck;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Products;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Norm;
import dev.ell1.prox.Penalty;
import dev.ell1.prox.Term;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.regex.Pattern;

/**
 * Tests, once each, the parts of a problem that ell1 did not write. A wrong adjoint or a wrong
 * conjugate would make a false bound look proved.
 */
public final class SpotChecks {
  private static final Set<Object> PASSED =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  private static final Pattern OWN =
      Pattern.compile("dev\\.ell1\\.(regression|operators)\\.internal\\..*");

  private SpotChecks() {}

  /** Refuses a problem whose operator or terms contradict themselves. */
  public static void run(Problem problem, Products products, Execution execution) {
    if (!problem.operator().isAdjointTrusted()
        && !PASSED.contains(problem.operator())
        && AdjointCheck.passes(problem.operator(), products)) {
      PASSED.add(problem.operator());
    }
    checkTerms(problem, execution);
  }

  private static void checkTerms(Problem problem, Execution execution) {
    checkPenalty(
        problem.penalty(),
        problem.operator().domain(),
        problem.operator().columnCount(),
        execution);
    Stack stack = Stack.of(problem);
    if (stack != null) {
      checkTerms(stack.unstacked(), execution);
      if (stack instanceof Sum sum) {
        checkPenalty(sum.term, sum.k.range(), sum.k.rowCount(), execution);
      }
    } else if (isUntested(problem.fidelity())) {
      ConjugateCheck.ofFidelity(problem, execution);
      PASSED.add(problem.fidelity());
    }
  }

  /** One test of a norm serves every λ. */
  private static void checkPenalty(Penalty penalty, Field field, int entries, Execution execution) {
    Object key = penalty.origin().<Object>map(Norm::source).orElse(penalty);
    if (isUntested(key)) {
      ConjugateCheck.ofPenalty(penalty, field, entries, execution);
      PASSED.add(key);
    }
  }

  private static boolean isUntested(Object term) {
    Package home = term.getClass().getPackage();
    boolean builtIn = home == Term.class.getPackage() || OWN.matcher(home.getName()).matches();
    return !builtIn && !PASSED.contains(term);
  }
}
