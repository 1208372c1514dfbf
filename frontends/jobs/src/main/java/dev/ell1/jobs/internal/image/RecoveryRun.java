package dev.ell1.jobs.internal.image;

import com.google.common.primitives.Ints;
import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.certificate.Certificate;
import dev.ell1.imaging.Image;
import dev.ell1.imaging.Mask;
import dev.ell1.imaging.Prior;
import dev.ell1.imaging.Reconstruction;
import dev.ell1.imaging.Recovery;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Host;
import dev.ell1.jobs.internal.report.ExitCodes;
import dev.ell1.jobs.internal.report.JobResult;
import dev.ell1.jobs.internal.report.Report;
import dev.ell1.jobs.internal.solver.ChoiceReport;
import dev.ell1.jobs.internal.solver.SolverFlags;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a recovery with the solver and the settings of the flags, and adds its lines to a report.
 */
final class RecoveryRun {
  final Report report = new Report();

  private final Host host;
  private final Settings settings;
  private final ChoiceReport choice;
  private final Recovery recovery;
  private int exitCode;

  RecoveryRun(Arguments given, Settings defaults, @Nullable Prior prior) {
    this.host = given.host();
    this.settings = SolverFlags.applyTo(defaults, given);
    this.choice = new ChoiceReport(given);
    Recovery best = Recovery.defaults().withSolver(choice.solvers(), SolverFlags.name(given));
    this.recovery = prior == null ? best : best.withPrior(prior);
  }

  void describe(Mask mask, String pattern) {
    report.put("transform", mask.spectrum()).put("sampling", pattern);
    describe(
        new int[] {mask.height(), mask.width()},
        mask.count(),
        mask.spectrum().name() + " coefficients, " + pattern);
  }

  /** Adds λ, the noise and the residual, in units of which the recovery's 1 is the given number. */
  void describeFit(Reconstruction found, double unit) {
    report.put("lambda", unit * found.lambda()).put("noise", unit * found.noise());
    report.put("residual", unit * found.residual());
    report.line("lambda", "%.3g", unit * found.lambda());
    report.line("noise", "%.3g, estimated", unit * found.noise());
    report.line("residual", "%.3g, in root mean square", unit * found.residual());
  }

  void describe(int[] shape, int measured, String kind) {
    double fraction = Arrays.stream(shape).asDoubleStream().reduce(measured, (a, b) -> a / b);
    report.put("height", shape[0]).put("width", shape.length > 1 ? shape[1] : 1);
    report.put("shape", Ints.asList(shape));
    report.put("measurements", measured).put("fraction", fraction);
    report.line("measured", "%,d %s (%.1f%%)", measured, kind, 100 * fraction);
  }

  Reconstruction run(Function<Recovery, Reconstruction> work) {
    long start = System.nanoTime();
    Reconstruction result =
        work.apply(recovery.withSettings(host.watching("recovering", settings)));
    double seconds = (System.nanoTime() - start) * 1e-9;
    Solution worst = result.worst();
    Certificate proof = worst.certificate();
    exitCode = ExitCodes.of(worst.status());
    if (!worst.status().isSuccess() && !worst.message().isEmpty()) {
      host.warn("%s", worst.advice());
    }
    report.put("status", worst.status()).put("solver", worst.solver());
    report.put("gap", proof.gap()).put("infeasibility", proof.infeasibility());
    report.put("solves", result.solves()).put("products", result.products());
    report.put("seconds", seconds).put("kernels", Vectors.kernels());
    if (result.solves() == 1) {
      report.line("status", "%s", worst.status());
      report.line("objective", "%.10g", proof.objective());
      report.line("gap", "%.1e (the optimum is at least %.10g)", proof.gap(), proof.dualValue());
    } else {
      report.line("status", "%s, for the worst of %s solves", worst.status(), result.solves());
      report.line("gap", "%.1e", proof.gap());
    }
    report.line("infeasibility", "%.1e", proof.infeasibility());
    report.line(
        "solver",
        "%s: %,d products, %.2f s on %s kernels",
        worst.solver(),
        result.products(),
        seconds,
        Vectors.kernels());
    return result;
  }

  void compare(Image original, Image recovered, Image baseline) {
    double psnr = original.psnr(recovered);
    double baselinePsnr = original.psnr(baseline);
    report.put("psnr", psnr).put("baseline_psnr", baselinePsnr);
    report.line("psnr", "%.2f dB, against %.2f dB for zero filling", psnr, baselinePsnr);
  }

  JobResult result(Supplier<Map<String, Object>> arrays, Runnable files) {
    Report all = choice.addTo(report);
    return new JobResult(exitCode, all.values(), all::text, files, arrays);
  }
}
