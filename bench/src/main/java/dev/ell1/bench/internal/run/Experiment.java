package dev.ell1.bench.internal.run;

import com.google.errorprone.annotations.FormatMethod;
import dev.ell1.bench.generate.Generator;
import dev.ell1.bench.generate.Instance;
import dev.ell1.io.internal.page.Chart;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** The declaration of an experiment: what to run, and what to show of it. */
public final class Experiment {
  /**
   * One set-up. A trial draws a problem from a seed, solves it in one or more ways, and measures.
   */
  public record Case(Labels labels, int trials, LongFunction<List<Sample>> trial) {}

  /** That of the CSV file, and of the resource with the published figures. */
  public final String name;

  public final String title;
  public final List<String> text = new ArrayList<>();
  public final List<String> labels = new ArrayList<>();
  public final List<Metric> metrics = new ArrayList<>();

  public final List<Case> cases = new ArrayList<>();
  final List<Function<List<Sample>, List<Chart>>> figures = new ArrayList<>();
  Function<List<Sample>, List<SampleGroup>> summary = SampleGroup::ofSolves;
  Consumer<List<Sample>> followUp = samples -> {};
  @Nullable Duration warmUp;

  public Experiment(String name, String title) {
    this.name = name;
    this.title = title;
  }

  /** Adds a paragraph on the set-up, or on how to read the result. Each %s takes a value. */
  @FormatMethod
  public Experiment explain(String paragraph, Object... values) {
    text.add(String.format(Locale.ROOT, paragraph, values).strip().replaceAll("\\s+", " "));
    return this;
  }

  /** Names every label that a sample may have. */
  public Experiment labelled(String... names) {
    Collections.addAll(labels, names);
    return this;
  }

  /** Adds columns to the table and to the CSV file. */
  public Experiment measuring(Metric... columns) {
    Collections.addAll(metrics, columns);
    return this;
  }

  public Experiment add(Labels labels, int trials, LongFunction<List<Sample>> trial) {
    cases.add(new Case(labels, trials, trial));
    return this;
  }

  /** Adds a case whose trials each work on one draw of a generator. */
  public Experiment add(
      Labels labels, int trials, Generator generator, Function<Instance, List<Sample>> trial) {
    return add(labels, trials, seed -> trial.apply(generator.draw(seed)));
  }

  /** Sets what may add cases, once it is known how the first ones came out. */
  public Experiment then(Consumer<List<Sample>> more) {
    followUp = more;
    return this;
  }

  /** Runs one trial at a time, after trials that are thrown away for as long as given. */
  public Experiment timed(Duration warmUp) {
    this.warmUp = warmUp;
    return this;
  }

  /** Replaces the table of means by other rows. */
  public Experiment summarised(Function<List<Sample>, List<SampleGroup>> rows) {
    summary = rows;
    return this;
  }

  public Experiment drawn(Function<List<Sample>, List<Chart>> figure) {
    figures.add(figure);
    return this;
  }
}
