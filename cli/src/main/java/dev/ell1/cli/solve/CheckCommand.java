package dev.ell1.cli.solve;

import dev.ell1.Settings;
import dev.ell1.certificate.Certificate;
import dev.ell1.cli.options.ExitCodes;
import dev.ell1.cli.options.JsonOption;
import dev.ell1.cli.options.LoadedProblem;
import dev.ell1.cli.options.ProblemOptions;
import dev.ell1.cli.options.ProgressLine;
import dev.ell1.cli.options.Report;
import dev.ell1.cli.options.Session;
import dev.ell1.cli.options.SettingsOptions;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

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

  @Option(
      names = "--x",
      paramLabel = "FILE",
      required = true,
      order = 10,
      description = "The answer to certify.")
  String primal = "";

  @Option(
      names = "--dual",
      paramLabel = "FILE",
      order = 11,
      description = "Its dual point y. Without it, y comes from the residual or from a solve.")
  @Nullable String dual;

  @Override
  public Integer call() {
    Settings settings = limits.applyTo(Settings.defaults());
    LoadedProblem loaded = problemOptions.load(session, settings);
    Problem problem = loaded.problem();
    double[] x = loaded.readX(primal);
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
    if (!optimal && dual == null && problem.fidelity().isSmooth()) {
      report.line("", "y came from the residual; a better one (--dual) may prove a smaller gap");
    }
    json.print(session, report.put("seconds", seconds).put("kernels", Vectors.kernels()));
    return optimal ? ExitCodes.DONE : ExitCodes.UNPROVED;
  }

  private Certificate certify(LoadedProblem loaded, double[] x, Settings settings) {
    if (dual != null) {
      return Certificate.of(loaded.problem(), x, loaded.readY(dual));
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
