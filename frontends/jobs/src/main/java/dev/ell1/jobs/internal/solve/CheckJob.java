package dev.ell1.jobs.internal.solve;

import dev.ell1.Settings;
import dev.ell1.certificate.Certificate;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.arguments.Host;
import dev.ell1.jobs.internal.arguments.TableFlags;
import dev.ell1.jobs.internal.problem.LoadedProblem;
import dev.ell1.jobs.internal.problem.ProblemLoader;
import dev.ell1.jobs.internal.problem.ProblemReport;
import dev.ell1.jobs.internal.report.ExitCodes;
import dev.ell1.jobs.internal.report.JobResult;
import dev.ell1.jobs.internal.report.Report;
import dev.ell1.jobs.internal.solver.SettingsFlags;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import java.util.ArrayList;
import java.util.List;

/** The job {@code check}: the certificate of an answer that came from anywhere. */
public final class CheckJob {
  private static final Flag<Object> X = Flag.input("x", "FILE", "The answer to certify.");
  private static final Flag<Object> DUAL =
      Flag.input(
          "dual",
          "FILE",
          "Its dual point y. Without it, y comes from the residual or from a solve.");

  /** Every flag of this job. */
  public static final List<Flag<?>> FLAGS =
      Flag.concat(List.of(X, DUAL), ProblemLoader.FLAGS, SettingsFlags.ALL, TableFlags.ALL);

  private CheckJob() {}

  /** Loads the problem and the answer, and certifies it. */
  public static JobResult run(Arguments given) {
    Host host = given.host();
    given.needOne("The answer", X);
    Settings settings = SettingsFlags.applyTo(Settings.defaults(), given);
    LoadedProblem loaded = new ProblemLoader(given).load(settings);
    List<Problem> problems = loaded.problems();
    List<double[]> x = loaded.readX(given.input(X));
    List<double[]> y = given.has(DUAL) ? loaded.readY(given.input(DUAL)) : List.of();
    long began = System.nanoTime();
    List<Certificate> proofs = new ArrayList<>();
    for (int k = 0; k < problems.size(); k++) {
      proofs.add(
          y.isEmpty()
              ? host.solvers()
                  .certify(problems.get(k), x.get(k), host.watching("finding y", settings))
              : Certificate.of(problems.get(k), x.get(k), y.get(k)));
    }
    double seconds = (System.nanoTime() - began) * 1e-9;
    double tolerance = settings.tolerance().orElse(Settings.DEFAULT_TOLERANCE);
    Certificate proof =
        proofs.stream().filter(each -> !each.proves(tolerance)).findFirst().orElse(proofs.get(0));
    boolean optimal = proof.proves(tolerance);

    String status =
        !optimal ? "unproved" : problems.get(0).penalty().isConvex() ? "optimal" : "stationary";
    Report report = new Report().put("status", status).put("tolerance", tolerance);
    report.line(
        "status",
        "%s: %s %s %.1e",
        status,
        comparison(proof, tolerance),
        host.spell(SettingsFlags.TOLERANCE),
        tolerance);
    ProblemReport facts = new ProblemReport(report, loaded);
    facts.problem();
    facts.certificates(proofs, x, true);
    facts.nonzeros(new Support(loaded.arrayOfX(x)).count());
    if (!optimal && !given.has(DUAL) && problems.get(0).fidelity().isSmooth()) {
      report.line(
          "",
          "y came from the residual; a better one (%s) may prove a smaller gap",
          host.spell(DUAL));
    }
    report.put("seconds", seconds).put("kernels", Vectors.kernels());
    return new JobResult(optimal ? ExitCodes.DONE : ExitCodes.UNPROVED, report, () -> {});
  }

  private static String comparison(Certificate proof, double tolerance) {
    if (proof.objective() == Double.POSITIVE_INFINITY) {
      return "x is negative, nonzero or out of bounds where it must not be, whatever the";
    } else if (proof.infeasibility() > tolerance) {
      return "the infeasibility is above";
    }
    return proof.proves(tolerance) ? "the gap is within" : "the gap is above";
  }
}
