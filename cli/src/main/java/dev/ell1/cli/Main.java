package dev.ell1.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;

/** The process: everything that is global to the JVM is set up here. */
public final class Main {
  private Main() {}

  /** Runs a command and exits with its code. */
  public static void main(String[] arguments) {
    Locale.setDefault(Locale.ROOT);
    System.setProperty("java.awt.headless", "true");
    // picocli would load these packages at every start, for types that no flag has.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    PrintWriter err = writer(FileDescriptor.err);
    VectorModule.load(err);
    VectorModule.warmUp();
    Signals.interruptOnSignal(Thread.currentThread());
    String scratch = System.getProperty(TrainingRun.PROPERTY);
    if (scratch != null) {
      System.exit(TrainingRun.run(Path.of(scratch), err));
    }
    System.exit(Ell1.run(writer(FileDescriptor.out), err, arguments));
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(new OutputStreamWriter(new FileOutputStream(stream), UTF_8), true);
  }
}
