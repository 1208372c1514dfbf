package dev.ell1.cli.solve;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.Settings;
import dev.ell1.certificate.Certificate;
import dev.ell1.cli.console.ExitCodes;
import dev.ell1.cli.console.ProgressLine;
import dev.ell1.cli.console.Session;
import dev.ell1.cli.flags.FlagGroup;
import dev.ell1.cli.flags.JsonOption;
import dev.ell1.cli.flags.ProblemOptions;
import dev.ell1.cli.flags.SettingsOptions;
import dev.ell1.frontend.internal.arguments.Flag;
import dev.ell1.frontend.internal.problem.LoadedProblem;
import dev.ell1.frontend.internal.report.Report;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import java.util.List;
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

  private static final Flag<Object> X = Flag.input("x", "FILE", "The answer to certify.");
  private static final Flag<Object> DUAL =
      Flag.input(
          "dual",
          "FILE",
          "Its dual point y. Without it, y comes from the residual or from a solve.");

  @Mixin FlagGroup answer = new FlagGroup(10, List.of(X, DUAL));

  @Override
  public Integer call() {
    check(answer.arguments().has(X), "The answer is missing. Give --x FILE.");
    Settings settings = limits.applyTo(Settings.defaults());
    LoadedProblem loaded = problemOptions.load(session, settings);
    Problem problem = loaded.problem();
    double[] x = loaded.readX(X);
    long began = System.nanoTime();
    Certificate proof = certify(loaded, x, settings);
    double seconds = (System.nanoTime() - began) * 1e-9;
    double tolerance = settings.tolerance().orElse(Settings.DEFAULT_TOLERANCE);
    boolean optimal = proof.proves(tolerance);

    String status = optimal ? "optimal" : "unproved";
    Report report = new Report().put("status", status).put("tolerance", tolerance);
    report.line("status", "%s: %s --tol %.1e", status, verdict(proof, tolerance), tolerance);
    report.problem(problem).certificate(problem, proof, true);
    report.nonzeros(problem, new Support(problem, x).count());
    if (!optimal && !answer.arguments().has(DUAL) && problem.fidelity().isSmooth()) {
      report.line("", "y came from the residual; a better one (--dual) may prove a smaller gap");
    }
    json.print(session, report.put("seconds", seconds).put("kernels", Vectors.kernels()));
    return optimal ? ExitCodes.DONE : ExitCodes.UNPROVED;
  }

  private Certificate certify(LoadedProblem loaded, double[] x, Settings settings) {
    if (answer.arguments().has(DUAL)) {
      return Certificate.of(loaded.problem(), x, loaded.readY(DUAL));
    }
    try (ProgressLine line = session.progress()) {
      return session.solvers().certify(loaded.problem(), x, line.following("finding y", settings));
    }
  }

  private static String verdict(Certificate proof, double tolerance) {
    if (proof.objective() == Double.POSITIVE_INFINITY) {
      return "x is negative or nonzero where it must not be, whatever the";
    } else if (proof.infeasibility() > tolerance) {
      return "the infeasibility is above";
    }
    return proof.proves(tolerance) ? "the gap is within" : "the gap is above";
  }
}
