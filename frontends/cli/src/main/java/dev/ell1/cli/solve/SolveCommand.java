package dev.ell1.cli.solve;

import dev.ell1.cli.console.ExitCodes;
import dev.ell1.cli.console.Session;
import dev.ell1.cli.flags.FlagGroup;
import dev.ell1.cli.flags.JsonOption;
import dev.ell1.cli.flags.ProblemOptions;
import dev.ell1.cli.flags.SolverOptions;
import dev.ell1.cli.flags.StartOptions;
import dev.ell1.jobs.internal.solve.Answer;
import dev.ell1.jobs.internal.solve.SolveJob;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code ell1 solve}: from files to a certified answer. */
@Command(
    name = "solve",
    description = "Solve a problem, and prove the answer (to a gap of 1e-8 by default).",
    footer = {
      "",
      "Examples:",
      "  ell1 solve --matrix A.csv --rhs b.csv --lambda-ratio 0.1 --out x.csv",
      "  ell1 solve --matrix data.mat:A --rhs data.mat:b --sigma 0.05 --debias --json",
      "  ell1 solve --operator dct --size 8192 --rows rows.npy --rhs b.npy --out x.npy"
    })
public final class SolveCommand implements Callable<Integer> {
  @Mixin Session session = new Session();
  @Mixin ProblemOptions problemOptions = new ProblemOptions();
  @Mixin SolverOptions solverOptions = new SolverOptions();
  @Mixin StartOptions start = new StartOptions();
  @Mixin AnswerFiles files = new AnswerFiles();
  @Mixin JsonOption json = new JsonOption();
  @Mixin FlagGroup debias = new FlagGroup(560, List.of(SolveJob.DEBIAS));

  @Override
  public Integer call() {
    files.check(problemOptions, start);
    Answer answer = new SolveJob(problemOptions.arguments(), session).run();
    if (!json.isOn()) {
      answer.describeLargest();
    }
    // After Ctrl-C the best point is still to be written.
    Thread.interrupted();
    try {
      files.write(answer);
    } finally {
      json.print(session, answer.report());
    }
    return ExitCodes.of(answer.status());
  }
}
