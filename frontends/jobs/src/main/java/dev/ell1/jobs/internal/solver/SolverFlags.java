package dev.ell1.jobs.internal.solver;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.Settings;
import dev.ell1.Solver;
import dev.ell1.Solvers;
import dev.ell1.input.BadInputException;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.arguments.Host;
import dev.ell1.problem.Problem;
import dev.ell1.stop.StoppingRule;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The flags that choose a solver, its options and its stop. They include {@link SettingsFlags}. */
public final class SolverFlags {
  private static final Flag<String> SOLVER =
      Flag.text(
          "solver",
          "NAME",
          "One of 'ell1 solvers' (default auto: the best that serves the problem).");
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
      Flag.concat(List.of(SOLVER, SET, STOP), SettingsFlags.ALL);

  private SolverFlags() {}

  /** Returns the name that was given, or {@code auto}. */
  public static String name(Arguments given) {
    return given.get(SOLVER, Solvers.AUTO);
  }

  /** Returns the given settings, changed by each flag that was given. */
  public static Settings applyTo(Settings defaults, Arguments given) {
    Settings settings = SettingsFlags.applyTo(defaults, given);
    String stop = given.get(STOP, "certified");
    if (stop.equals("published")) {
      settings = settings.withStop(StoppingRule.published());
    } else {
      check(stop.equals("certified"), "--stop is '%s'; give certified or published.", stop);
    }
    Set<String> keys = new HashSet<>();
    for (String option : given.all(SET)) {
      int equals = option.indexOf('=');
      check(equals > 0, "--set takes KEY=VALUE, as in --set gamma=1.5, not '%s'.", option);
      String key = option.substring(0, equals).strip();
      check(keys.add(key), "--set gives %s twice. Keep one.", key);
      settings = settings.withOption(key, option.substring(equals + 1));
    }
    return settings;
  }

  /** Refuses an unknown solver. Call it before reading files, which may take long. */
  public static void checkName(Arguments given, Host host) {
    if (!name(given).equals(Solvers.AUTO)) {
      var unused = host.solvers().named(name(given));
    }
  }

  /** Returns the solver that was named, or the best for the problem. */
  public static Solver select(Arguments given, Host host, Problem problem, Settings settings) {
    Solver solver = host.solvers().select(name(given), problem, settings);
    if (name(given).equals(Solvers.AUTO)) {
      try {
        var unused = solver.objection(problem, settings);
      } catch (BadInputException option) {
        String wayOut = " It was the automatic choice; name another with --solver.";
        throw new BadInputException(option.getMessage() + wayOut, option);
      }
    }
    return solver;
  }
}
