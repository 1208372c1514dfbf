package dev.ell1.cli.solve;

import dev.ell1.cli.flags.ProblemOptions;
import dev.ell1.cli.flags.StartOptions;
import dev.ell1.input.BadInputException;
import dev.ell1.io.ArrayFiles;
import dev.ell1.io.Outputs;
import dev.ell1.jobs.internal.problem.ProblemLoader;
import dev.ell1.jobs.internal.solve.Answer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that name the outputs of a solve. */
final class AnswerFiles {
  @Option(
      names = "--out",
      paramLabel = "FILE",
      order = 600,
      description =
          "Write x, whatever the status. The extension picks the format: npy, npz, mat, mtx, csv, tsv or txt.")
  @Nullable Path primal;

  @Option(
      names = "--dual-out",
      paramLabel = "FILE",
      order = 601,
      description = "Write y, the other half of the proof.")
  @Nullable Path dual;

  @Option(
      names = "--signal-out",
      paramLabel = "FILE",
      order = 602,
      description = "Write the signal: the --basis applied to x, in the shape of --size.")
  @Nullable Path signal;

  /** Refuses, before any work, an output that cannot be written or would replace an input. */
  void check(ProblemOptions problem, StartOptions start) {
    BadInputException.check(
        signal == null || ProblemLoader.hasSignal(problem.arguments()),
        "Without --basis the signal is x itself. Use --out in place of --signal-out.");
    List<String> inputs = new ArrayList<>(problem.inputs());
    inputs.addAll(start.inputs());
    Outputs.protecting(inputs.toArray(new String[0]))
        .checkArray(primal)
        .checkArray(dual)
        .checkArray(signal);
  }

  void write(Answer answer) {
    if (primal != null) {
      ArrayFiles.write(primal, answer.x());
    }
    if (dual != null) {
      ArrayFiles.write(dual, answer.y());
    }
    if (signal != null) {
      ArrayFiles.write(signal, answer.signal());
    }
  }
}
