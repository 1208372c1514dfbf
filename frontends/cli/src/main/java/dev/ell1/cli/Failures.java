package dev.ell1.cli;

import com.google.common.base.Throwables;
import dev.ell1.cli.console.ProgressLine;
import dev.ell1.cli.console.Session;
import dev.ell1.input.BadInputException;
import dev.ell1.jobs.internal.report.ExitCodes;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns what a command throws into a message and an exit code. Only a bug gets a stack trace. */
final class Failures {
  private static final long MEBIBYTE = 1 << 20;

  private Failures() {}

  static int ofUsage(ParameterException fault) {
    CommandLine command = fault.getCommandLine();
    PrintWriter err = command.getErr();
    err.println("ell1: " + fault.getMessage());
    if (fault instanceof UnmatchedArgumentException unmatched
        && !unmatched.getSuggestions().isEmpty()) {
      err.println("Did you mean " + String.join(" or ", unmatched.getSuggestions()) + "?");
    } else if (fault instanceof UnmatchedArgumentException) {
      Stream.of(command.getCommandSpec().usageMessage().footer())
          .filter(line -> line.startsWith("  ell1 "))
          .findFirst()
          .ifPresent(example -> err.println("For example: " + example.strip()));
    }
    err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return ExitCodes.BAD_INPUT;
  }

  static int of(Throwable fault, PrintWriter err) {
    ProgressLine.erase(err);
    List<Throwable> causes = Throwables.getCausalChain(fault);
    // An interrupted read fails in ways of its own, which are no fault of the file.
    if (Thread.interrupted()
        || fault instanceof InterruptedException
        || causes.stream().anyMatch(CancellationException.class::isInstance)) {
      err.println("ell1: cancelled before there was a result.");
      return ExitCodes.UNPROVED;
    }
    if (fault instanceof BadInputException refusal) {
      err.println(Session.printable("ell1: " + refusal.reason().spelled(Session::flagOf)));
      return ExitCodes.BAD_INPUT;
    }
    if (causes.stream().anyMatch(OutOfMemoryError.class::isInstance)) {
      long allowed = Runtime.getRuntime().maxMemory() / MEBIBYTE;
      err.printf(
          "ell1: Out of memory: Java was allowed %d MB. Allow more, as in JAVA_OPTS=-Xmx%dg ell1"
              + " ..., or store a matrix that is mostly zeros as sparse (.mtx, .mat or .npz).%n",
          allowed, 2 * (allowed / 1024 + 1));
      return ExitCodes.BAD_INPUT;
    }
    err.println("ell1: This is a bug, in ell1 or in a plug-in. Please report it with these lines:");
    fault.printStackTrace(err);
    return ExitCodes.BUG;
  }
}
