package dev.ell1.auto.internal.composite;

import dev.ell1.auto.internal.composite.workingset.RoundObjective;
import dev.ell1.auto.internal.composite.workingset.WorkingSetMethod;
import dev.ell1.auto.internal.progress.CertificateHistory;
import dev.ell1.certificate.Certificate;
import dev.ell1.linear.Vectors;
import dev.ell1.spi.Context;
import dev.ell1.spi.Signal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Meets a bound on the penalty under a piecewise linear loss. The norm of x then jumps as λ
 * changes, so no λ gives the answer, and a mixture of the two points beside the jump does. Each
 * point gives a line loss + λ·norm, and the next λ is where those of the last two sides cross (J.
 * E. Kelley, "The cutting-plane method for solving convex programs", Journal of the SIAM 8, 1960).
 */
final class CuttingPlanes implements OuterMethod {
  /** λ changes by this factor until there is a point on each side. */
  private static final double STEP = 6;

  /** Below this share of the first λ, the bound may not bind, and λ = 0 is tried. */
  private static final double NEARLY_ZERO = 1e-6;

  /** A subproblem is solved to this share of the tolerance. */
  private static final double MARGIN = 0.1;

  private static final int PATIENCE = 20;

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Vertex(double[] x, double loss, double norm) {}

  private final Context context;
  private final CompositeStructure structure;
  private final WorkingSetMethod inner;
  private final CertificateHistory history = new CertificateHistory(PATIENCE);
  private final double first;
  private double lambda;
  private RoundObjective objective;
  private @Nullable Vertex inside;
  private @Nullable Vertex outside;

  CuttingPlanes(Context context, CompositeStructure structure, WorkingSetMethod inner) {
    this.context = context;
    this.structure = structure;
    this.inner = inner;
    inner.price(objectiveAt(1));
    double top = structure.penalty().lambdaMax(inner.correlations());
    this.first = top > 0 ? top : 1;
    this.lambda = first / STEP;
    this.objective = objectiveAt(lambda);
  }

  @Override
  public Signal step() {
    double tolerance = MARGIN * context.tolerance();
    Optional<Certificate> solved = inner.round(objective, tolerance, 1);
    if (solved.isEmpty() || !inner.isComplete(tolerance)) {
      return Signal.CONTINUE;
    }
    Certificate certificate = solved.get();
    double[] x = inner.x().clone();
    double[] r = new double[context.problem().yLength()];
    context.products().apply(x, r);
    Vectors.subtract(context.problem().data(), r, r);
    Vertex vertex = new Vertex(x, structure.loss().value(r), structure.penalty().value(x));
    if (vertex.norm > context.problem().tau()) {
      outside = vertex;
    } else {
      inside = vertex;
    }
    if (inside == null || outside == null) {
      lambda = inside == null ? lambda * STEP : lambda < NEARLY_ZERO * first ? 0 : lambda / STEP;
    } else {
      double share = (context.problem().tau() - inside.norm) / (outside.norm - inside.norm);
      double[] mixture = new double[x.length];
      Vectors.combine(1 - share, inside.x, share, outside.x, mixture);
      certificate = context.certify(mixture, inner.dual(), new double[x.length]);
      lambda = Math.max(0, (inside.loss - outside.loss) / (outside.norm - inside.norm));
    }
    objective = objectiveAt(lambda);
    return history.hasStalled(certificate) ? Signal.STALLED : Signal.CONTINUE;
  }

  private RoundObjective objectiveAt(double value) {
    return new RoundObjective(
        context.problem().data(), structure.loss(), structure.penalty().withLambda(value));
  }
}
