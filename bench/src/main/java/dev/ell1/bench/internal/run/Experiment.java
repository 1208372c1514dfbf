package dev.ell1.bench.internal.run;

import dev.ell1.bench.generate.Generator;
import dev.ell1.bench.generate.Instance;
import dev.ell1.io.internal.page.Chart;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The declaration of an experiment: what to run, and what to show of it. */
public final class Experiment {
  private final String name;
  private final String title;
  private final List<String> text = new ArrayList<>();
  final List<Case> cases = new ArrayList<>();
  private final List<Function<List<Sample>, List<Chart>>> figures = new ArrayList<>();
  private List<String> labels = List.of();
  private List<Metric> metrics = List.of();
  Function<List<Sample>, List<SampleGroup>> summary = SampleGroup::ofSolves;
  Function<List<Sample>, List<Case>> followUp = samples -> List.of();
  private @Nullable Duration warmUp;

  /** The name is that of the CSV file, and of the resource with the published figures. */
  public Experiment(String name, String title) {
    this.name = name;
    this.title = title;
  }

  /** Adds a paragraph on the set-up, or on how to read the result. */
  public Experiment explain(String paragraph) {
    text.add(paragraph.strip().replaceAll("\\s+", " "));
    return this;
  }

  /** Names every label that a sample may have. */
  public Experiment labelled(String... names) {
    labels = List.of(names);
    return this;
  }

  /** Names the columns of the table and of the CSV file. */
  public Experiment measuring(Metric... columns) {
    metrics = List.of(columns);
    return this;
  }

  public Experiment add(Case setUp) {
    cases.add(setUp);
    return this;
  }

  /** Adds a case whose trials each work on one draw of a generator. */
  public Experiment add(
      Labels labels, int trials, Generator generator, Function<Instance, List<Sample>> trial) {
    return add(new Case(labels, trials, seed -> trial.apply(generator.draw(seed))));
  }

  /** Drops the cases that do not have the given labels. */
  public Experiment only(Labels wanted) {
    cases.removeIf(setUp -> !setUp.labels().includes(wanted));
    return this;
  }

  /** Adds cases that depend on how the first ones came out. */
  public Experiment thenAdd(Function<List<Sample>, List<Case>> more) {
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

  public String name() {
    return name;
  }

  public String title() {
    return title;
  }

  public List<String> text() {
    return List.copyOf(text);
  }

  public List<String> labels() {
    return labels;
  }

  public List<Metric> metrics() {
    return metrics;
  }

  public List<Chart> charts(List<Sample> samples) {
    return figures.stream().flatMap(figure -> figure.apply(samples).stream()).toList();
  }

  /** Returns the warm-up, if the experiment is timed. */
  Optional<Duration> warmUp() {
    return Optional.ofNullable(warmUp);
  }
}
