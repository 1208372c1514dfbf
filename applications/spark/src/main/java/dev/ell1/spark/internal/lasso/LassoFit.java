package dev.ell1.spark.internal.lasso;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solver;
import dev.ell1.Solvers;
import dev.ell1.Status;
import dev.ell1.certificate.Certificate;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.spark.internal.store.BlockStore;
import dev.ell1.spark.internal.store.SourceChangedException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.LongSupplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.DenseVector;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** One fit of the estimator: reads the rows, again if need be, and solves. */
public record LassoFit(Objective objective, String solver, Settings settings) {
  /** How often the data is read afresh after it came back in another order. */
  private static final int MOST_RESTARTS = 3;

  /** The estimator's names for the parameters that a solution's advice may name. */
  private static final Map<String, String> PARAMS =
      Map.of(
          "max-iterations",
          "maxIter",
          "tol",
          "tol",
          "lambda-ratio",
          "regParam over its greatest value");

  /** Fits records of features, a label and perhaps a weight. */
  public Fitted run(JavaRDD<Row> records) {
    @Nullable SparseVector offset = null;
    int constantTerm = -1;
    long earlierPasses = 0;
    for (int restarts = 0; ; ) {
      BlockStore rows = BlockStore.read(records, "Row", offset);
      try (rows) {
        double[] roots = rows.rootWeights();
        check(Vectors.norm(roots) > 0, "Every row has the weight 0; one must be positive.");
        Moments moments = new Moments(rows, roots);
        constantTerm =
            offset == null ? objective.featureForIntercept(moments.spreads) : constantTerm;
        SparseVector far = farMeans(moments);
        boolean centred = objective.fitIntercept() || constantTerm >= 0;
        if (offset != null || !centred || far.numActives() == 0) {
          long before = earlierPasses;
          StandardProblem problem =
              new StandardProblem(objective, rows, roots, moments, constantTerm, offset);
          return solve(problem, () -> before + rows.passes());
        }
        offset = far;
      } catch (SourceChangedException changed) {
        // The order of the rows, which a shuffle does not keep, means nothing to a regression.
        if (++restarts > MOST_RESTARTS) {
          throw changed;
        }
      }
      earlierPasses += rows.passes();
    }
  }

  /** Returns the means of the features that have to be centred in the cache. */
  private static SparseVector farMeans(Moments moments) {
    return new DenseVector(
            moments.spreads.stream()
                .mapToDouble(spread -> spread.isFarFromZero() ? spread.mean() : 0)
                .toArray())
        .toSparse();
  }

  private Fitted solve(StandardProblem standard, LongSupplier passes) {
    Problem problem = standard.problem();
    Solver chosen = Solvers.installed().select(solver, problem, settings);
    double tolerance = settings.tolerance().orElse(Settings.DEFAULT_TOLERANCE);
    Optional<double[]> direct = standard.directSolution();
    if (direct.isPresent()) {
      Certificate proof = Solvers.installed().certify(problem, direct.get(), settings);
      Status status = Status.STALLED.withError(proof.error(), tolerance);
      if (status.isSuccess()) {
        return standard.model(direct.get(), status, "", proof, tolerance, passes.getAsLong());
      }
    }
    Solution solution = chosen.solve(problem, direct.map(settings::withStart).orElse(settings));
    if (solution.status() == Status.CANCELLED) {
      throw new CancellationException("The fit was cancelled.");
    }
    return standard.model(
        solution.x(),
        solution.status(),
        solution.advice().spelled(choice -> PARAMS.getOrDefault(choice.name(), choice.toString())),
        solution.certificate(),
        tolerance,
        passes.getAsLong());
  }
}
