package dev.ell1.cli.options;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.Settings;
import dev.ell1.Solver;
import dev.ell1.Solvers;
import dev.ell1.input.BadInputException;
import dev.ell1.problem.Problem;
import dev.ell1.stop.StoppingRule;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The mixin for --solver, --set and --stop. It includes {@link SettingsOptions}. */
public final class SolverOptions {
  @Option(
      names = "--solver",
      paramLabel = "NAME",
      order = 500,
      description = "One of 'ell1 solvers' (default auto: the best that serves the problem).")
  String name = Solvers.AUTO;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      order = 510,
      description = "An option of the solver; 'ell1 solvers NAME' lists them. Repeatable.")
  List<String> options = new ArrayList<>();

  @Option(
      names = "--stop",
      paramLabel = "RULE",
      order = 530,
      description =
          "certified (default), or published: the rule of the solver's paper, with --tol as its"
              + " tolerance.")
  String stop = "certified";

  @Mixin SettingsOptions limits = new SettingsOptions();

  /** Returns the name that was given, or {@code auto}. */
  public String name() {
    return name;
  }

  /** Returns the default settings, changed by each flag that was given. */
  public Settings settings() {
    return applyTo(Settings.defaults());
  }

  /** Returns the given settings, changed by each flag that was given. */
  public Settings applyTo(Settings defaults) {
    Settings settings = limits.applyTo(defaults);
    if (stop.equals("published")) {
      settings = settings.withStop(StoppingRule.published());
    } else {
      check(stop.equals("certified"), "--stop is '%s'; give certified or published.", stop);
    }
    Set<String> keys = new HashSet<>();
    for (String option : options) {
      int equals = option.indexOf('=');
      check(equals > 0, "--set takes KEY=VALUE, as in --set gamma=1.5, not '%s'.", option);
      String key = option.substring(0, equals).strip();
      check(keys.add(key), "--set gives %s twice. Keep one.", key);
      settings = settings.withOption(key, option.substring(equals + 1));
    }
    return settings;
  }

  /** Refuses an unknown solver. Call it before reading files, which may take long. */
  public void checkName(Session session) {
    if (!name.equals(Solvers.AUTO)) {
      var unused = session.solvers().named(name);
    }
  }

  /** Returns the solver that was named, or the best for the problem. */
  public Solver select(Session session, Problem problem, Settings settings) {
    Solver solver = session.solvers().select(name, problem, settings);
    if (name.equals(Solvers.AUTO)) {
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
