package dev.ell1.cli;

import dev.ell1.cli.console.Subcommand;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.image.DemoJob;
import dev.ell1.jobs.internal.image.ImageJob;
import dev.ell1.jobs.internal.path.PathJob;
import dev.ell1.jobs.internal.path.PredictJob;
import dev.ell1.jobs.internal.report.JobResult;
import dev.ell1.jobs.internal.solve.CheckJob;
import dev.ell1.jobs.internal.solve.SolveJob;
import java.util.List;
import java.util.function.Function;
import picocli.CommandLine.Model.CommandSpec;

/** The commands that run a job, write its files and print its report. */
final class JobCommands {
  private JobCommands() {}

  static CommandSpec demo() {
    return of(
"""
Recover a phantom from a quarter of its measurements, and draw the result.

Examples:
  ell1 demo --out demo.png
  ell1 demo --lines 22
""",
        DemoJob.FLAGS,
        DemoJob::run);
  }

  static CommandSpec solve() {
    return of(
"""
Solve a problem, and prove the answer (to a gap of 1e-8 by default).

Examples:
  ell1 solve --matrix A.csv --rhs b.csv --lambda-ratio 0.1 --out x.csv
  ell1 solve --matrix data.mat:A --rhs data.mat:b --sigma 0.05 --debias --json
  ell1 solve --operator dct --size 8192 --rows rows.npy --rhs b.npy --out x.npy
""",
        SolveJob.FLAGS,
        SolveJob::run);
  }

  static CommandSpec check() {
    return of(
"""
Certify an answer from any tool: exit 0 if it is optimal, 3 if not proved so.

Example:
  ell1 check --matrix A.csv --rhs b.csv --alpha 0.01 --x coef.npy --tol 1e-6
""",
        CheckJob.FLAGS,
        CheckJob::run);
  }

  static CommandSpec image() {
    return of(
"""
Restore or recover a picture, or reconstruct MRI data (to a gap of 1e-3).

Examples:
  ell1 image noisy.png --denoise --out clean.png
  ell1 image photo.png --fraction 0.25 --out recovered.png --compare all.png
  ell1 image --kspace scan.cfl --out scan.png
""",
        ImageJob.FLAGS,
        ImageJob::run,
        ImageJob.PICTURE);
  }

  static CommandSpec path() {
    return of(
"""
Fit a sparse regression along a path of lambda, and choose one fit.

Examples:
  ell1 path --data houses.csv --target price --cv 10 --save model.json
  ell1 path --data tests.csv --target sick --loss logistic --report path.html
  ell1 path --matrix data.mat:X --rhs data.mat:y --coefficients b.npy --json
""",
        PathJob.FLAGS,
        PathJob::run);
  }

  static CommandSpec predict() {
    return of(
"""
Predict new rows by a model that 'ell1 path --save' wrote.

Examples:
  ell1 predict --model model.json --data new.csv --out prices.csv
  ell1 predict --model model.json --data new.csv --at 1se --classes
""",
        PredictJob.FLAGS,
        PredictJob::run);
  }

  private static CommandSpec of(
      String help, List<Flag<?>> flags, Function<Arguments, JobResult> job, Flag<?>... operands) {
    Subcommand.Action action =
        (given, session) -> {
          JobResult result = job.apply(given);
          // After Ctrl-C, what was found is still to be written.
          Thread.interrupted();
          session.line.clear();
          try {
            result.files().run();
          } finally {
            session.print(result.values(), result.text());
          }
          return result.exitCode();
        };
    return Subcommand.of(help, flags, action, operands);
  }
}
