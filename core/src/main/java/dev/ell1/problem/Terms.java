package dev.ell1.problem;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.input.BadInputException;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.prox.Bounded;
import dev.ell1.prox.Fidelity;
import dev.ell1.prox.GroupBall;
import dev.ell1.prox.GroupPenalty;
import dev.ell1.prox.L1Ball;
import dev.ell1.prox.L1Fidelity;
import dev.ell1.prox.L1Norm;
import dev.ell1.prox.Loss;
import dev.ell1.prox.Penalty;
import dev.ell1.prox.WeightedNorm;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** What {@link Problem} knows of the built-in terms: their sizes, and how to change them. */
final class Terms {
  private Terms() {}

  /** Returns the fidelity for the given A and b, or refuses one that does not fit them. */
  static Fidelity fitted(Fidelity fidelity, LinearOperator a, double[] b) {
    if (fidelity instanceof Loss loss) {
      check(
          a.range() == Field.REAL || loss.takesComplexData(),
          "The %s takes real data, but A or b is complex.",
          loss);
      int rows = a instanceof MultiColumnOperator multi ? multi.matrix().rowCount() : a.rowCount();
      return loss.withResponse(b, rows);
    }
    return fidelity instanceof L1Fidelity ? new L1Fidelity(a.range(), a.rowCount()) : fidelity;
  }

  /** Refuses a built-in penalty that was made for another x. */
  static void checkFits(Penalty penalty, LinearOperator a) {
    if (penalty instanceof GroupPenalty sum) {
      checkFits(sum.groups().field(), sum.groups().entryCount(), a);
    } else if (penalty instanceof GroupBall ball) {
      checkFits(ball.groups().field(), ball.groups().entryCount(), a);
    } else {
      normOf(penalty).ifPresent(norm -> checkFits(norm.field(), norm.size(), a));
    }
  }

  private static void checkFits(Field field, int entries, LinearOperator a) {
    check(
        entries == a.columnCount(),
        "The penalty is for %s entries, but x has %s. Give a group label or weight for each column"
            + " of A.",
        entries,
        a.columnCount());
    check(
        field == a.domain(),
        "The penalty is for %s x, but A acts on %s x.",
        field == Field.REAL ? "real" : "complex",
        field == Field.REAL ? "complex" : "real");
  }

  static Optional<WeightedNorm> normOf(Penalty penalty) {
    if (penalty instanceof L1Ball ball) {
      return Optional.of(ball.norm());
    }
    return penalty instanceof L1Norm l1 ? Optional.of(l1.norm()) : Optional.empty();
  }

  static double lambdaOf(Penalty penalty) {
    if (penalty instanceof GroupPenalty sum) {
      return sum.lambda();
    }
    return penalty instanceof L1Norm l1 ? l1.lambda() : 1;
  }

  static double tauOf(Penalty penalty) {
    if (penalty instanceof GroupBall ball) {
      return ball.radius();
    }
    return penalty instanceof L1Ball ball ? ball.radius() : 0;
  }

  static Penalty withWeights(Penalty penalty, double[] weights) {
    if (penalty instanceof GroupPenalty sum) {
      return sum.withWeights(weights);
    } else if (penalty instanceof GroupBall ball) {
      return new GroupBall(ball.groups().withWeights(weights), ball.radius());
    }
    return withNorm(penalty, norm -> norm.withWeights(weights), "take weights");
  }

  static Penalty real(Penalty penalty) {
    if (penalty instanceof GroupPenalty sum) {
      return sum.real();
    } else if (penalty instanceof GroupBall ball) {
      return new GroupBall(ball.groups().real(), ball.radius());
    }
    return withNorm(penalty, WeightedNorm::real, "be restricted to real x");
  }

  static Penalty nonnegative(Penalty penalty) {
    if (penalty instanceof GroupPenalty sum) {
      return new Bounded(sum.real(), 0, Double.POSITIVE_INFINITY);
    }
    return withNorm(penalty, WeightedNorm::nonnegative, "be restricted to nonnegative x");
  }

  /** Returns a term's own words for itself, or the name of its class if it has none. */
  static String describe(Object term) {
    String type = term.getClass().getName();
    String words = String.valueOf(term);
    return words.startsWith(type + "@") ? type : words;
  }

  private static Penalty withNorm(
      Penalty penalty, UnaryOperator<WeightedNorm> change, String verb) {
    if (penalty instanceof L1Norm l1) {
      return new L1Norm(change.apply(l1.norm()), l1.lambda());
    } else if (penalty instanceof L1Ball ball) {
      return new L1Ball(change.apply(ball.norm()), ball.radius());
    }
    throw new BadInputException(
        "The penalty '%s' cannot %s here. Make a penalty that does so itself."
            .formatted(describe(penalty), verb));
  }
}
