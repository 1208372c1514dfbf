package dev.ell1.cli.console;

import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.solver.Plugins;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.TypeConversionException;

/**
 * A command, and the way between its flags and picocli.
 *
 * @param help the description and, after a blank line, the examples
 * @param operands those of the flags whose values stand alone, in their order
 */
public record Subcommand(String help, List<Flag<?>> operands, List<Flag<?>> flags, Action action) {
  private static final int HELP_WIDTH = 100;
  private static final int HELP_OPTION_WIDTH = 28;

  /** Runs a command, and returns its exit code. */
  public interface Action {
    int run(Arguments given, Session session) throws Exception;
  }

  /** Returns a command that takes --json. */
  public static CommandSpec of(
      String help, List<Flag<?>> flags, Action action, Flag<?>... operands) {
    List<Flag<?>> all = Flag.concat(flags, List.of(Session.JSON));
    return new Subcommand(help, List.of(operands), all, action).spec();
  }

  /** Returns a command that only holds others. */
  public static CommandSpec group(String help) {
    CommandSpec spec =
        new Subcommand(help, List.of(), List.of(), (given, session) -> session.usage()).spec();
    spec.usageMessage().synopsisSubcommandLabel("COMMAND").commandListHeading("%nCommands:%n");
    return spec;
  }

  /** Returns the command for picocli. Every one has --plugin, --help and the same look. */
  public CommandSpec spec() {
    CommandSpec spec = CommandSpec.wrapWithoutInspection(this);
    for (Flag<?> flag : Flag.concat(flags, List.of(Plugins.PLUGIN))) {
      Class<?> type = flag.kind == Flag.Kind.INPUT ? String.class : flag.type;
      int index = operands.indexOf(flag);
      if (index >= 0) {
        boolean many = flag.kind == Flag.Kind.REPEATED;
        spec.addPositional(
            PositionalParamSpec.builder()
                .index(many ? index + "..*" : "" + index)
                .arity(many ? "0..*" : "0..1")
                .userObject(flag)
                .type(type)
                .paramLabel(flag.label)
                .description(flag.help)
                .build());
      } else {
        OptionSpec.Builder option =
            OptionSpec.builder("--" + flag.name())
                .userObject(flag)
                .type(type)
                .negatable(flag.kind == Flag.Kind.NEGATABLE)
                .description(flag.help);
        spec.addOption((flag.label.isEmpty() ? option : option.paramLabel(flag.label)).build());
      }
    }
    spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Print this help.").build());
    List<String> lines = help.lines().toList();
    int blank = lines.contains("") ? lines.indexOf("") : lines.size();
    spec.usageMessage()
        .description(lines.subList(0, blank).toArray(String[]::new))
        .footer(lines.subList(blank, lines.size()).toArray(String[]::new))
        .width(HELP_WIDTH)
        .longOptionsMaxWidth(HELP_OPTION_WIDTH)
        .sortOptions(false)
        .abbreviateSynopsis(true)
        .optionListHeading("%n");
    return spec;
  }

  /** Runs the last of the parsed commands. A --plugin may stand before or after any of them. */
  public static int run(List<CommandLine> chain) throws Exception {
    CommandLine last = chain.get(chain.size() - 1);
    Map<String, Object> values = new HashMap<>();
    List<String> jars = new ArrayList<>();
    for (CommandLine command : chain) {
      for (ArgSpec matched : new LinkedHashSet<>(command.getParseResult().matchedArgs())) {
        if (Plugins.PLUGIN.equals(matched.userObject())) {
          jars.addAll(List.of(matched.<String[]>getValue()));
        } else if (matched.userObject() instanceof Flag<?> flag) {
          values.put(flag.name(), matched.getValue());
        }
      }
    }
    Subcommand called = (Subcommand) last.getCommandSpec().userObject();
    Session session =
        new Session(last, jars, Objects.equals(values.get(Session.JSON.name()), true));
    return called.action.run(new Arguments(called.flags, values, session), session);
  }

  /**
   * Returns the parser of a command. A count may be written 1e6, and a refusal speaks of no Java
   * type.
   */
  public static CommandLine parser(CommandSpec root) {
    return new CommandLine(root)
        .setExpandAtFiles(false)
        .registerConverter(Double.class, Subcommand::real)
        .registerConverter(Long.class, text -> whole(text, BigDecimal::longValueExact))
        .registerConverter(Integer.class, text -> whole(text, BigDecimal::intValueExact));
  }

  private static Double real(String text) {
    try {
      return Double.valueOf(text);
    } catch (NumberFormatException unreadable) {
      throw new TypeConversionException("'" + text + "' is no number. Write it as in 0.1 or 1e-8.");
    }
  }

  private static <T> T whole(String text, Function<BigDecimal, T> exactly) {
    try {
      return exactly.apply(new BigDecimal(text));
    } catch (NumberFormatException | ArithmeticException unreadable) {
      throw new TypeConversionException("'" + text + "' is no whole number, or is too large.");
    }
  }
}
