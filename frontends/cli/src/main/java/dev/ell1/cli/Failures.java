package dev.ell1.cli;

import dev.ell1.cli.console.ExitCodes;
import dev.ell1.cli.console.ProgressLine;
import dev.ell1.cli.console.Session;
import dev.ell1.input.BadInputException;
import java.io.PrintWriter;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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

  static int ofLostOutput(PrintWriter err) {
    err.println("ell1: Standard output could not be written: the disk is full or the pipe closed.");
    return ExitCodes.BAD_INPUT;
  }

  static int of(Throwable fault, PrintWriter err) {
    ProgressLine.erase(err);
    // An interrupted read fails in ways of its own, which are no fault of the file.
    if (Thread.interrupted() || cause(fault, CancellationException.class) != null) {
      err.println("ell1: cancelled before there was a result.");
      return ExitCodes.UNPROVED;
    }
    if (fault instanceof BadInputException) {
      err.println(Session.printable("ell1: " + fault.getMessage()));
      return ExitCodes.BAD_INPUT;
    }
    if (cause(fault, OutOfMemoryError.class) != null) {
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

  private static @Nullable Throwable cause(Throwable fault, Class<? extends Throwable> type) {
    Throwable cause = fault;
    while (cause != null && !type.isInstance(cause)) {
      cause = cause.getCause();
    }
    return cause;
  }
}
