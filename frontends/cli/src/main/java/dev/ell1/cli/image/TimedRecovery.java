package dev.ell1.cli.image;

import dev.ell1.Solution;
import dev.ell1.certificate.Certificate;
import dev.ell1.cli.console.ExitCodes;
import dev.ell1.imaging.Image;
import dev.ell1.imaging.Mask;
import dev.ell1.imaging.Reconstruction;
import dev.ell1.jobs.internal.report.Report;
import dev.ell1.linear.Vectors;

/** A finished recovery, and its part of the report. */
record TimedRecovery(Reconstruction result, double seconds) {
  Image image() {
    return result.image();
  }

  int exitCode() {
    return ExitCodes.of(result.worst().status());
  }

  static void describe(Report report, Mask mask, String pattern) {
    report.put("transform", mask.spectrum()).put("sampling", pattern);
    String kind = mask.spectrum().name() + " coefficients, " + pattern;
    describe(report, mask.height(), mask.width(), mask.count(), kind);
  }

  static void describe(Report report, int height, int width, int measured, String kind) {
    double fraction = (double) measured / height / width;
    report.put("height", height).put("width", width);
    report.put("measurements", measured).put("fraction", fraction);
    report.line("measured", "%,d %s (%.1f%%)", measured, kind, 100 * fraction);
  }

  void describe(Report report) {
    Solution worst = result.worst();
    Certificate proof = worst.certificate();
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
  }

  void compare(Report report, Image original, Image baseline) {
    double psnr = original.psnr(image());
    double baselinePsnr = original.psnr(baseline);
    report.put("psnr", psnr).put("baseline_psnr", baselinePsnr);
    report.line("psnr", "%.2f dB, against %.2f dB for zero filling", psnr, baselinePsnr);
  }
}
