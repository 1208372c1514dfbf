package dev.ell1.spark;

import dev.ell1.input.BadInputException;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import dev.ell1.problem.Problem;
import dev.ell1.spark.internal.job.JavaSerialized;
import java.io.Serializable;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/** A problem that travels without its operator, and finds that in a broadcast. */
final class SharedProblem implements Serializable {
  private static final long serialVersionUID = 1;

  private final Problem withoutOperator;
  private final Broadcast<JavaSerialized<LinearOperator>> operator;

  SharedProblem(Problem problem, Broadcast<JavaSerialized<LinearOperator>> operator) {
    LinearOperator a = problem.operator();
    Shape shape = new Shape(a.rowCount(), a.columnCount(), a.domain(), a.range());
    this.withoutOperator = problem.withSystem(shape, problem.response());
    this.operator = operator;
  }

  BatchResult solve(TaskSolver solver) {
    return solve(solver, withoutOperator.response());
  }

  BatchResult solve(TaskSolver solver, double @Nullable [] b) {
    // A failure to fetch is the cluster's and not the problem's, so it must fail the task.
    LinearOperator a = operator.value().content;
    return b == null
        ? new BatchResult(new BadInputException("The right-hand side is null."))
        : solver.solve(() -> withoutOperator.withSystem(a, b));
  }

  private record Shape(int rowCount, int columnCount, Field domain, Field range)
      implements LinearOperator, Serializable {
    @Override
    public Products open(Execution execution) {
      throw new IllegalStateException("The shape of an operator has no products.");
    }
  }
}
