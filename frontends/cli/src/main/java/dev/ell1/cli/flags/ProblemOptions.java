package dev.ell1.cli.flags;

import dev.ell1.Settings;
import dev.ell1.cli.console.Session;
import dev.ell1.jobs.internal.problem.LoadedProblem;
import dev.ell1.jobs.internal.problem.ProblemLoader;
import dev.ell1.operators.Operator;
import dev.ell1.problem.Problem;
import picocli.CommandLine.Mixin;

/** The mixin that describes a problem. No flag of it is required until {@link #load} is called. */
public final class ProblemOptions extends FlagGroup {
  @Mixin TableOptions tables = new TableOptions();

  /** Makes the mixin. */
  public ProblemOptions() {
    super(100, ProblemLoader.FLAGS);
  }

  /** Returns true if A or b was given. */
  public boolean isGiven() {
    return ProblemLoader.hasData(arguments());
  }

  /** Checks the flags, reads the files and builds the problem, within the settings' threads. */
  public LoadedProblem load(Session session, Settings settings) {
    return new ProblemLoader(arguments(), session).load(settings, false);
  }

  /** Returns the problem that the flags pose for an A and b that come from no file. */
  public Problem pose(Operator a, double[] b, Session session, Settings settings) {
    return new ProblemLoader(arguments(), session).pose(a, b, settings);
  }
}
