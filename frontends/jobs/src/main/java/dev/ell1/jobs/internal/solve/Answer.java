package dev.ell1.jobs.internal.solve;

import dev.ell1.Status;
import dev.ell1.io.DataArray;
import dev.ell1.jobs.internal.problem.LoadedProblem;
import dev.ell1.jobs.internal.report.Report;
import java.util.List;

/** What {@link SolveJob} found: its report, and its arrays in the shapes that a user expects. */
public final class Answer {
  private final Status status;
  private final Report report;
  private final LoadedProblem loaded;
  private final List<double[]> x;
  private final List<double[]> y;

  Answer(Status status, Report report, LoadedProblem loaded, List<double[]> x, List<double[]> y) {
    this.status = status;
    this.report = report;
    this.loaded = loaded;
    this.x = x;
    this.y = y;
  }

  /** Returns how the solve ended. */
  public Status status() {
    return status;
  }

  /** Returns the report. */
  public Report report() {
    return report;
  }

  /** Adds the largest entries of x to the report's text. It takes a pass over x. */
  public void describeLargest() {
    if (status != Status.INFEASIBLE) {
      new Support(x()).describe(report);
    }
  }

  /** Returns x, with the names of the matrix's columns. */
  public DataArray x() {
    return loaded.arrayOfX(x);
  }

  /** Returns y, with the names of the matrix's rows. */
  public DataArray y() {
    return loaded.arrayOfY(y);
  }

  /** Returns the signal that x stands for. */
  public DataArray signal() {
    return loaded.arrayOfSignal(x);
  }
}
