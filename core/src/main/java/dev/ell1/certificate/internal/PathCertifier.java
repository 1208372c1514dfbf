package dev.ell1.certificate.internal;

import dev.ell1.certificate.Certificate;
import dev.ell1.internal.algebra.ColumnSpan;
import dev.ell1.internal.algebra.ColumnView;
import dev.ell1.internal.algebra.Indices;
import dev.ell1.internal.dense.Shares;
import dev.ell1.linear.Column;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Fidelity;
import dev.ell1.prox.Penalty;
import dev.ell1.prox.SmoothRows;
import dev.ell1.spi.PathIteration.Proposal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Certifies several fits of a path at once, with one block product each way and no new vector.
 *
 * <p>The gap is the sum of the Fenchel-Young terms of the loss and the penalty, plus the rounding
 * of the products. That needs a y which is already orthogonal to the unpenalised columns, but for
 * the rounding of each sum. A fit that these plain figures cannot prove goes to a {@link
 * Certifier}.
 */
public final class PathCertifier {
  /** A y that must shrink by more than this share has missed a column, and is not mended. */
  private static final double MOST_OVERSHOOT = 1e-6;

  /** With more unpenalised columns than this, their span is left to a {@link Certifier}. */
  private static final int MOST_FREE = 256;

  /** The values of r that are evaluated at a time, so that they stay in the cache. */
  private static final int CHUNK = 1024;

  private final ColumnView view;
  private final SmoothRows rows;
  private final Fidelity fidelity;
  private final double dataNorm;
  private final List<Fit> fits = new ArrayList<>();

  /** The slopes, the curvatures and a scaled Aᴴy, for each thread. */
  private final double[][][] scratch;

  private int[] free = {};

  /** A well-conditioned basis of the unpenalised columns, or null if there is none of full rank. */
  private @Nullable List<Column> basis = List.of();

  /** One fit of a block, on its way to a certificate. */
  private final class Fit {
    final double[] residual = new double[view.length];
    double termsNorm;
    boolean overshoots;
    @Nullable Certificate certificate;
  }

  /**
   * Prepares for problems that {@link #suits} and that differ from this one only in the penalty.
   */
  public PathCertifier(Problem problem, ColumnView view) {
    this.view = view;
    this.fidelity = problem.fidelity();
    this.rows = fidelity.smoothRows().orElseThrow();
    this.dataNorm = Vectors.norm(problem.data());
    this.scratch = new double[view.execution.threads()][][];
  }

  /** Returns true for a real sum of a smooth loss and a penalty, on a matrix. */
  public static boolean suits(Problem problem) {
    return problem.operator().range() == Field.REAL
        && problem.operator().hasColumns()
        && !problem.penalty().hasRadius()
        && problem.fidelity().smoothRows().isPresent();
  }

  /**
   * Returns the certificates of the proposals, up to the first that misses the tolerance. Each may
   * share its y with its proposal, in which Aᴴy is left.
   */
  public List<Certificate> prove(
      List<Problem> problems, List<Proposal> proposals, double tolerance) {
    int count = proposals.size();
    multiply(problems, proposals);
    for (int k = 0; k < count; k++) {
      fits.get(k).termsNorm = dataNorm + Residual.termsNorm(view, proposals.get(k).x());
    }
    findFree(problems.get(0).penalty());
    Shares.deal(
        view.execution,
        count,
        view.length + problems.get(0).xLength(),
        (part, k) -> judge(problems.get(k), proposals.get(k), fits.get(k), scratch(part)));
    List<Certificate> proofs = new ArrayList<>();
    for (int k = 0; k < count && !fits.get(k).overshoots; k++) {
      Certificate proof = fits.get(k).certificate;
      if (proof == null || !proof.proves(tolerance)) {
        Certifier exact = new Certifier(problems.get(k), view, () -> false);
        exact.aimAt(tolerance);
        proof = exact.certify(proposals.get(k).x(), proposals.get(k).y());
      }
      if (!proof.proves(tolerance)) {
        break;
      }
      proofs.add(proof);
    }
    return proofs;
  }

  /** Computes each residual and each Aᴴy. */
  private void multiply(List<Problem> problems, List<Proposal> proposals) {
    int count = proposals.size();
    double[][] in = new double[count][];
    double[][] out = new double[count][];
    for (int k = 0; k < count; k++) {
      if (k == fits.size()) {
        fits.add(new Fit());
      }
      in[k] = proposals.get(k).x();
      out[k] = fits.get(k).residual;
    }
    view.products.applyAll(in, out);
    Shares.deal(
        view.execution,
        count,
        view.length,
        (part, k) -> {
          double[] y = proposals.get(k).y();
          problems.get(k).toResidual(out[k]);
          if (!proposals.get(k).hasDual()) {
            var unused = rows.evaluate(out[k], y, scratch(part)[1], 0, y.length);
          }
          if (fidelity.blockSize() > 1) {
            fidelity.clipDual(y, y);
          }
          in[k] = y;
          out[k] = proposals.get(k).adjoint();
        });
    view.products.adjointAll(in, out);
  }

  private double[][] scratch(int part) {
    if (scratch[part] == null) {
      int n = view.operator.columnCount();
      scratch[part] =
          new double[][] {new double[view.length], new double[view.length], new double[n]};
    }
    return scratch[part];
  }

  private void findFree(Penalty penalty) {
    if (hasTheFreeEntries(penalty)) {
      return;
    }
    free = Indices.where(view.operator.columnCount(), penalty::isFree);
    ColumnSpan span =
        free.length > MOST_FREE ? null : FeasibleDual.countedRows(view, fidelity).span(free);
    basis = span == null || span.rank() < free.length ? null : span.basis();
  }

  /** Returns true if the known entries are free both ways, and no other is free. */
  private boolean hasTheFreeEntries(Penalty penalty) {
    return penalty.freeCount() == free.length
        && Arrays.stream(free)
            .allMatch(j -> penalty.isFreeUpwards(j) && penalty.isFreeDownwards(j));
  }

  /** Scales y into the domains of the conjugates, and certifies it if the plain figures can. */
  private void judge(Problem problem, Proposal proposal, Fit fit, double[][] work) {
    Penalty penalty = problem.penalty();
    double[] x = proposal.x();
    double[] y = proposal.y();
    double[] r = fit.residual;
    double[] z = work[2];
    boolean robust = Double.isFinite(fidelity.linearBeyond());
    double overshoot = penalty.dualGauge(proposal.adjoint());
    overshoot = Math.max(1, Math.max(overshoot, robust ? fidelity.dualGauge(y) : 0));
    fit.certificate = null;
    fit.overshoots = false;
    if (basis == null || !hasTheFreeEntries(penalty)) {
      return;
    }
    Vectors.scale(1 / overshoot, proposal.adjoint(), z);
    for (int j : free) {
      z[j] = 0;
    }
    if (overshoot > 1) {
      Vectors.scale(1 / overshoot, y, y);
    }
    double cost = penalty.value(x);
    double objective = cost;
    double gap = Math.abs(cost + penalty.conjugate(z) - Vectors.dot(x, z));
    int chunk = Math.max(1, CHUNK / fidelity.blockSize()) * fidelity.blockSize();
    for (int from = 0; from < r.length; from += chunk) {
      int to = Math.min(r.length, from + chunk);
      objective += rows.evaluate(r, work[0], work[1], from, to);
      gap += Math.abs(rows.gap(r, work[0], work[1], y, from, to));
    }
    double residualNorm = Vectors.norm(r);
    double dualNorm = Vectors.norm(y);
    double rounding = Math.ulp(1.0) * (dualNorm + Vectors.norm(work[0])) * fit.termsNorm;
    double remainder = AdjointRounding.of(basis, y, y, AdjointRounding.ZERO);
    gap += rounding > Certifier.UNSEEN * objective ? rounding : 0;
    gap += free.length > 0 ? remainder * residualNorm * dualNorm : 0;
    double scale = robust ? cost + lossWithoutGrossErrors(r, work) : objective;
    fit.overshoots = overshoot > 1 + MOST_OVERSHOOT && gap > MOST_OVERSHOOT * scale;
    if (gap < scale && Double.isFinite(objective)) {
      fit.certificate =
          new ComputedCertificate(objective, objective - gap, gap / scale, 0, residualNorm, y);
    }
  }

  /** Returns the loss with every row brought in at least as far as {@link GrossErrors} would. */
  private double lossWithoutGrossErrors(double[] r, double[][] work) {
    double limit = 2 * fidelity.linearBeyond();
    for (int i = 0; i < r.length; i++) {
      r[i] = r[i] > limit ? limit : r[i] < -limit ? -limit : r[i];
    }
    return rows.evaluate(r, work[0], work[1], 0, r.length);
  }
}
