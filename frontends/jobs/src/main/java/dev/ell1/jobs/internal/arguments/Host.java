package dev.ell1.jobs.internal.arguments;

import dev.ell1.Settings;
import dev.ell1.Solvers;
import dev.ell1.io.ReadOptions;
import java.util.function.Function;

/** What a front end lends to a job: its solvers, and its ways to speak to the user. */
public interface Host {
  /** Returns the built-in solvers and those of the plug-ins. */
  Solvers solvers();

  /** Tells the user something that is no error. */
  void note(String sentence);

  /** Tells the user that a result may not be what it seems. */
  default void warn(String sentence) {
    note(sentence);
  }

  /** Runs work under the settings, to which a front end may add a listener that shows progress. */
  default <T> T watch(String label, Settings settings, Function<Settings, T> work) {
    return work.apply(settings);
  }

  /** Returns the options with this front end's listeners for notes and progress. */
  default ReadOptions reading(ReadOptions options) {
    return options.withNotes(this::note);
  }
}
