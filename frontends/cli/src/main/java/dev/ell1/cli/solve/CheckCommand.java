package dev.ell1.cli.solve;

import dev.ell1.cli.console.ExitCodes;
import dev.ell1.cli.console.Session;
import dev.ell1.cli.flags.FlagGroup;
import dev.ell1.cli.flags.JsonOption;
import dev.ell1.cli.flags.ProblemOptions;
import dev.ell1.cli.flags.SettingsOptions;
import dev.ell1.jobs.internal.solve.CheckJob;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code ell1 check}: the certificate of an answer that came from anywhere. */
@Command(
    name = "check",
    description = "Certify an answer from any tool: exit 0 if it is optimal, 3 if not proved so.",
    footer = {
      "",
      "Example:",
      "  ell1 check --matrix A.csv --rhs b.csv --alpha 0.01 --x coef.npy --tol 1e-6"
    })
public final class CheckCommand implements Callable<Integer> {
  @Mixin Session session = new Session();
  @Mixin ProblemOptions problemOptions = new ProblemOptions();
  @Mixin SettingsOptions limits = new SettingsOptions();
  @Mixin JsonOption json = new JsonOption();

  @Mixin FlagGroup answer = new FlagGroup(10, CheckJob.ANSWER_FLAGS);

  @Override
  public Integer call() {
    CheckJob.Result result = CheckJob.run(answer.arguments(), session);
    json.print(session, result.report());
    return result.optimal() ? ExitCodes.DONE : ExitCodes.UNPROVED;
  }
}
