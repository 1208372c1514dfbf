package dev.ell1.spark;

import dev.ell1.Settings;
import dev.ell1.Solvers;
import dev.ell1.problem.Problem;
import java.io.Serializable;
import java.util.concurrent.Callable;
import org.apache.spark.TaskContext;

/** Solves one problem of a batch inside a Spark task. */
record TaskSolver(String solver, Settings settings) implements Serializable {

  /** Makes and solves a problem. Whatever either step throws becomes the result. */
  @SuppressWarnings("deprecation") // cpus() is in every Spark 4; its successor is not.
  BatchResult solve(Callable<Problem> maker) {
    TaskContext task = TaskContext.get();
    // Spark kills a task by setting a flag, and by default does not interrupt its thread.
    Settings own =
        settings
            .withThreads(Math.max(1, Math.min(settings.threads(), task.cpus())))
            .withListener(progress -> task.killTaskIfInterrupted());
    BatchResult result;
    try {
      Problem problem = maker.call();
      result =
          new BatchResult(Solvers.installed().select(solver, problem, own).solve(problem, own));
    } catch (Exception failure) {
      result = new BatchResult(failure);
    }
    task.killTaskIfInterrupted();
    return result;
  }
}
