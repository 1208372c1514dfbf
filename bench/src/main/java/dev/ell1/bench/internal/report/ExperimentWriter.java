package dev.ell1.bench.internal.report;

import static dev.ell1.input.BadInputException.refusal;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Lists;
import dev.ell1.bench.internal.run.Experiment;
import dev.ell1.bench.internal.run.Metric;
import dev.ell1.bench.internal.run.Runner;
import dev.ell1.bench.internal.run.Sample;
import dev.ell1.io.CsvTable;
import dev.ell1.io.Outputs;
import dev.ell1.io.internal.page.Chart;
import dev.ell1.io.internal.page.Page;
import dev.ell1.linear.Vectors;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs experiments into a folder: the trials of each in a CSV file of its name, and for them all a
 * summary in CSV and a page. An interrupt ends the run, and what had finished is still written.
 */
public final class ExperimentWriter {
  private static final String KEY =
      "A figure is the mean over the trials, ± their standard deviation (for a fitted figure, its"
          + " standard error). The gap is the larger of the certificate's gap and its infeasibility.";

  /** Explains the mark in a table. */
  public static final String MARK =
      "A * marks a figure that is more than two standard deviations, and more than 5%, from the"
          + " paper's.";

  public final Path pageFile;

  /** The lines of the summary file, each by the names of its columns. */
  public final List<Map<String, Object>> figures = new ArrayList<>();

  private final Path folder;
  private final Path summaryFile;
  private final Outputs outputs;
  private final Map<String, Chart> charts = new LinkedHashMap<>();
  private Page page;

  /** Makes the folder if it is missing. The outputs protect files that no result may overwrite. */
  public ExperimentWriter(Path folder, String name, String title, String preface, Outputs outputs) {
    try {
      Files.createDirectories(folder);
    } catch (IOException failure) {
      boolean taken = failure instanceof FileAlreadyExistsException;
      String reason = taken ? "a file has that name" : failure.getMessage();
      throw refusal("Cannot make the folder %s (%s). Name another.", folder, reason);
    }
    this.folder = folder;
    pageFile = folder.resolve(name + ".html");
    summaryFile = folder.resolve(name + "-summary.csv");
    this.outputs = outputs.check(pageFile).check(summaryFile);
    int cores = Runtime.getRuntime().availableProcessors();
    String machine =
        " Run on Java %s with %s kernels and %s cores."
            .formatted(Runtime.version().feature(), Vectors.kernels(), cores);
    page = Page.titled(title).withText(preface + machine).withText(KEY);
  }

  /**
   * Runs the experiments in turn, and writes every file.
   *
   * @param progress hears of each trial, on the calling thread
   * @param tables receives the title and the table of each experiment that has ended
   */
  public List<Runner> run(
      List<Experiment> experiments,
      long seed,
      int threads,
      Consumer<Runner> progress,
      Consumer<String> tables)
      throws IOException {
    experiments.forEach(experiment -> outputs.check(folder.resolve(experiment.name + ".csv")));
    List<Runner> all = new ArrayList<>();
    try {
      for (Experiment experiment : experiments) {
        if (Thread.currentThread().isInterrupted()) {
          page = page.withText("Interrupted before " + experiment.name + ".");
          break;
        }
        Runner results = runOne(experiment, seed, threads, progress);
        all.add(results);
        tables.accept(add(results));
      }
    } finally {
      // A pending interrupt would close the file channels that load fonts and write the page.
      boolean interrupted = Thread.interrupted();
      List<String> lines = Lists.transform(figures, each -> line(each.values()));
      Outputs.writeText(summaryFile, line(ResultTable.KEYS) + String.join("", lines));
      page.write(pageFile);
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
    return all;
  }

  /** Saves each chart of an experiment as PNG, under the experiment's name and a number. */
  public void saveCharts() throws IOException {
    for (Map.Entry<String, Chart> chart : charts.entrySet()) {
      byte[] png = chart.getValue().toPng();
      Outputs.write(folder.resolve(chart.getKey() + ".png"), out -> out.write(png));
    }
  }

  /** Each trial reaches the disk as it ends, so that even a kill loses none. */
  private Runner runOne(Experiment experiment, long seed, int threads, Consumer<Runner> progress)
      throws IOException {
    List<String> header = new ArrayList<>(experiment.labels);
    header.addAll(List.of("trial", "outcome"));
    List<Metric> metrics = experiment.metrics.stream().filter(m -> !m.isFitted()).toList();
    metrics.forEach(metric -> header.add(metric.key()));
    // Unlike a channel, this stream is not closed by the interrupt that cancels a run.
    try (OutputStream out =
        new FileOutputStream(folder.resolve(experiment.name + ".csv").toFile())) {
      out.write(line(header).getBytes(UTF_8));
      Runner.Listener listener =
          (trial, samples, soFar) -> {
            for (Sample sample : samples) {
              List<Object> cells =
                  new ArrayList<>(Lists.transform(experiment.labels, sample.labels()::get));
              cells.addAll(List.of(trial, sample.outcome()));
              metrics.forEach(metric -> cells.add(sample.value(metric)));
              out.write(line(cells).getBytes(UTF_8));
            }
            progress.accept(soFar);
          };
      return Runner.run(experiment, seed, threads, listener);
    }
  }

  /** Returns a line of CSV, in which NaN and the empty text are empty cells. */
  private static String line(Collection<?> values) {
    List<@Nullable Object> cells = new ArrayList<>(values);
    cells.replaceAll(cell -> "".equals(cell) || Objects.equals(cell, Double.NaN) ? null : cell);
    return new CsvTable(cells).toString();
  }

  /** Adds an experiment to the page and the summary, and returns its table as text. */
  private String add(Runner results) throws IOException {
    Experiment experiment = results.experiment;
    PublishedFigures published = PublishedFigures.of(experiment);
    ResultTable table = new ResultTable(experiment, results.rows(), published);
    List<List<String>> cells = table.cells();
    String cut =
        " (interrupted after %s of %s trials)".formatted(results.finished(), results.planned());
    String title = experiment.title + (results.isComplete() ? "" : cut);
    figures.addAll(table.figures());
    page = page.withHeading(title);
    experiment.text.forEach(paragraph -> page = page.withText(paragraph));
    page = page.withTable(cells.get(0), cells.subList(1, cells.size()));
    if (!published.source().isEmpty()) {
      page = page.withText("Published figures: " + published.source() + ".");
    }
    int count = 0;
    for (Chart chart : results.charts()) {
      charts.put(experiment.name + "-" + ++count, chart);
      page = page.withChart(chart);
    }
    results.samples().forEach(sample -> page = sample.illustration().apply(page));
    return experiment.name + ": " + title + "\n" + ResultTable.aligned(cells);
  }
}
