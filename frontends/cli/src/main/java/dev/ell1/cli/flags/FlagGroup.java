package dev.ell1.cli.flags;

import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** A mixin that offers a list of the front end's flags as options of a command. */
@Command
public class FlagGroup {
  private final int order;
  private final List<Flag<?>> flags;
  private CommandSpec own = CommandSpec.create();

  /** Makes a group whose flags stand in the help from the given place on. */
  public FlagGroup(int order, List<Flag<?>> flags) {
    this.order = order;
    this.flags = flags;
  }

  @Spec
  void declare(CommandSpec spec) {
    own = spec;
    for (int k = 0; k < flags.size(); k++) {
      Flag<?> flag = flags.get(k);
      OptionSpec.Builder option =
          OptionSpec.builder(flag.toString())
              .userObject(flag)
              .type(flag.kind() == Flag.Kind.INPUT ? String.class : flag.type())
              .negatable(flag.kind() == Flag.Kind.NEGATABLE)
              .order(order + k)
              .description(flag.help());
      spec.addOption((flag.label().isEmpty() ? option : option.paramLabel(flag.label())).build());
    }
  }

  /** Returns the values of all groups of the command, after parsing. */
  public final Arguments arguments() {
    List<Flag<?>> declared = new ArrayList<>();
    Map<String, Object> values = new HashMap<>();
    // An option belongs to the command that it was last mixed into.
    for (OptionSpec option : own.options().get(0).command().options()) {
      if (option.userObject() instanceof Flag<?> flag) {
        declared.add(flag);
        Object value = option.getValue();
        if (value != null) {
          values.put(flag.name(), value);
        }
      }
    }
    return Arguments.of(declared, values);
  }

  /** Returns each FILE or FILE:NAME that the flags of this group name. */
  public final List<String> inputs() {
    return arguments().files(flags);
  }
}
