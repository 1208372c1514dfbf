package dev.ell1.cli;

import dev.ell1.cli.bench.BenchCommand;
import dev.ell1.cli.conform.ConformCommand;
import dev.ell1.cli.convert.ConvertCommand;
import dev.ell1.cli.image.DemoCommand;
import dev.ell1.cli.image.ImageCommand;
import dev.ell1.cli.path.PathCommand;
import dev.ell1.cli.path.PredictCommand;
import dev.ell1.cli.solve.CheckCommand;
import dev.ell1.cli.solve.SolveCommand;
import dev.ell1.cli.solve.SolversCommand;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine;

/** The list of commands. Reading a command's options is slow, so only the one called is read. */
final class Commands {
  private static final Map<String, Class<?>> ALL = new LinkedHashMap<>();

  static {
    ALL.put("demo", DemoCommand.class);
    ALL.put("solve", SolveCommand.class);
    ALL.put("check", CheckCommand.class);
    ALL.put("image", ImageCommand.class);
    ALL.put("path", PathCommand.class);
    ALL.put("predict", PredictCommand.class);
    ALL.put("convert", ConvertCommand.class);
    ALL.put("solvers", SolversCommand.class);
    ALL.put("conform", ConformCommand.class);
    ALL.put("bench", BenchCommand.class);
  }

  private Commands() {}

  /** Adds the command with the given name or, if there is none, all of them. */
  static void addTo(CommandLine root, String wanted) {
    for (Map.Entry<String, Class<?>> command : ALL.entrySet()) {
      if (command.getKey().equals(wanted) || !ALL.containsKey(wanted)) {
        root.addSubcommand(command.getKey(), command.getValue());
      }
    }
  }
}
