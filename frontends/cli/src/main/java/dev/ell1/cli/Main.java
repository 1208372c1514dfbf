package dev.ell1.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ell1.jobs.internal.bridge.Bridge;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;

/** The process: everything that is global to the JVM is set up here. */
public final class Main {
  /** The system property by which the Python package names the memory that it shares. */
  private static final String PYTHON = "ell1.python";

  private Main() {}

  /** Runs a command and exits with its code. */
  public static void main(String[] arguments) throws IOException {
    Locale.setDefault(Locale.ROOT);
    System.setProperty("java.awt.headless", "true");
    // picocli would load these packages at every start, for types that no flag has.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    PrintWriter err = writer(FileDescriptor.err);
    VectorModule.load(err);
    VectorModule.warmUp();
    String memory = System.getProperty(PYTHON);
    if (memory != null) {
      servePython(Path.of(memory));
    }
    Signals.interruptOnSignal(Thread.currentThread());
    String scratch = System.getProperty(TrainingRun.PROPERTY);
    if (scratch != null) {
      System.exit(TrainingRun.run(Path.of(scratch), err));
    }
    System.exit(Ell1.run(writer(FileDescriptor.out), err, arguments));
  }

  /** The standard streams carry the bridge's signals, so a plug-in's prints go to stderr. */
  private static void servePython(Path memory) throws IOException {
    System.setOut(System.err);
    System.setIn(InputStream.nullInputStream());
    Bridge.serve(
        memory, new FileInputStream(FileDescriptor.in), new FileOutputStream(FileDescriptor.out));
    System.exit(0);
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(new OutputStreamWriter(new FileOutputStream(stream), UTF_8), true);
  }
}
