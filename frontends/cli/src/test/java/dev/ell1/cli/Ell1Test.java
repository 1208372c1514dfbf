package dev.ell1.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

class Ell1Test {
  static Stream<String> commands() {
    return leaves(Ell1.commandLine("")).map(leaf -> leaf.getCommandSpec().qualifiedName());
  }

  private static Stream<CommandLine> leaves(CommandLine command) {
    return command.getSubcommands().isEmpty()
        ? Stream.of(command)
        : command.getSubcommands().values().stream().flatMap(Ell1Test::leaves);
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyHelpHasAnExampleAndPlugins(String command) {
    Run help = Run.in(Path.of(""), command.substring("ell1 ".length()) + " --help").exits(0);
    assertTrue(help.out().contains("  " + command), help.out());
    assertTrue(help.out().contains("Example") && help.out().contains("--plugin"), help.out());
  }

  @Test
  void aMistypedCommandOrFlagGetsASuggestion() {
    Run.of("slove").isRefused("slove", "solve");
    Run.of("solve", "--lamda", "1").isRefused("--lamda", "--lambda", "ell1 solve --help");
    Run.of("solve", "A.csv").isRefused("A.csv", "For example: ell1 solve --matrix");
    Run.of().isRefused("Commands:");
    assertEquals(Run.of("solve", "--help"), Run.of("help", "solve"));
  }

  @Test
  void onlyABugGetsAStackTrace() {
    StringWriter bug = new StringWriter();
    assertEquals(1, Failures.of(new IllegalStateException("broken"), new PrintWriter(bug)));
    assertTrue(bug.toString().contains("\tat "));

    StringWriter memory = new StringWriter();
    Throwable inWorker = new IllegalStateException(new OutOfMemoryError());
    int exit = Failures.of(inWorker, new PrintWriter(memory));
    new Run(exit, "", memory.toString()).isRefused("JAVA_OPTS=-Xmx");
  }

  @Test
  void everyCommandOfTheTrainingRunWorks(@TempDir Path folder) {
    StringWriter err = new StringWriter();
    assertEquals(0, TrainingRun.run(folder, new PrintWriter(err)), err::toString);
  }
}
