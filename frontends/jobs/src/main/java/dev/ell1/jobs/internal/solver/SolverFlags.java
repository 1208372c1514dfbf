package dev.ell1.jobs.internal.solver;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.Settings;
import dev.ell1.Solvers;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.stop.StoppingRule;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The flags that choose a solver, its options and its stop. They include {@link SettingsFlags}. */
public final class SolverFlags {
  public static final Flag<String> SOLVER =
      Flag.text(
          "solver",
          "NAME",
          "One of 'ell1 solvers' (default auto: the best that serves the problem).");
  static final Flag<Boolean> EXPLAIN =
      Flag.toggle("explain", "List every solver with its rank, and why auto chose it or did not.");
  private static final Flag<String[]> SET =
      Flag.texts(
          "set",
          "KEY=VALUE",
          "An option of the solver; 'ell1 solvers NAME' lists them. Repeatable.");
  private static final Flag<String> STOP =
      Flag.text(
          "stop",
          "RULE",
          "certified (default), or published: the rule of the solver's paper, with --tol as its"
              + " tolerance.");

  /** These flags, in the order of the help. */
  public static final List<Flag<?>> ALL =
      Flag.concat(List.of(SOLVER, EXPLAIN, SET, STOP), SettingsFlags.ALL);

  private SolverFlags() {}

  /** Returns the name that was given, or {@code auto}. */
  public static String name(Arguments given) {
    return given.get(SOLVER, Solvers.AUTO);
  }

  /**
   * Returns the settings, changed by each flag. It refuses an unknown solver before any file is
   * read.
   */
  public static Settings applyTo(Settings defaults, Arguments given) {
    Settings settings = SettingsFlags.applyTo(defaults, given);
    if (given.choice(STOP, List.of("certified", "published")).equals("published")) {
      settings = settings.withStop(StoppingRule.published());
    }
    Set<String> keys = new HashSet<>();
    for (String option : given.all(SET)) {
      int equals = option.indexOf('=');
      check(
          equals > 0, "%s takes KEY=VALUE, as in %s, not '%s'.", SET, SET.is("gamma=1.5"), option);
      String key = option.substring(0, equals).strip();
      check(keys.add(key), "%s gives %s twice. Keep one.", SET, key);
      settings = settings.withOption(key, option.substring(equals + 1));
    }
    if (!name(given).equals(Solvers.AUTO)) {
      var unused = given.host().solvers().named(name(given));
      given.refuse(List.of(EXPLAIN), "is about the automatic choice. Drop %s.", SOLVER);
    }
    return settings;
  }
}
