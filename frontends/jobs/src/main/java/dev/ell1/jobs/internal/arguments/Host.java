package dev.ell1.jobs.internal.arguments;

import dev.ell1.Settings;
import dev.ell1.Solvers;
import dev.ell1.input.Message;
import dev.ell1.input.Parameter;
import dev.ell1.io.ReadOptions;
import dev.ell1.jobs.internal.solver.Plugins;
import dev.ell1.term.Terms;

/** What a front end lends to a job: its solvers, and its ways to speak to the user. */
public interface Host {
  /** Returns the plug-ins that the user named. */
  Plugins plugins();

  /** Returns the built-in solvers and those of the plug-ins. */
  default Solvers solvers() {
    return plugins().solvers();
  }

  /** Returns the built-in losses and penalties, and those of the plug-ins. */
  default Terms terms() {
    return plugins().terms();
  }

  /** Returns a parameter as the user of this front end writes it. */
  String spell(Parameter parameter);

  /** Tells the user something that is no error. A warning says that a result may mislead. */
  void tell(String sentence, boolean warning);

  /** Returns a message in this front end's words. */
  default String text(Message message) {
    return message.spelled(this::spell);
  }

  default void note(String template, Object... values) {
    tell(text(Message.of(template, values)), false);
  }

  default void warn(String template, Object... values) {
    tell(text(Message.of(template, values)), true);
  }

  /** Returns the settings, to which a front end may add a listener that shows progress. */
  default Settings watching(String label, Settings settings) {
    return settings;
  }

  /** Hears how far some work has come, from any thread. */
  default void progress(String label, long done, long total) {}

  /** Returns the options with this front end's listeners for notes and progress. */
  default ReadOptions reading(ReadOptions options) {
    return options.withMessages(note -> tell(text(note), false));
  }
}
