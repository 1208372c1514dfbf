package dev.ell1.bench.internal.report;

import dev.ell1.bench.internal.run.Experiment;
import dev.ell1.bench.internal.run.Metric;
import dev.ell1.bench.internal.run.Results;
import dev.ell1.bench.internal.run.Runner;
import dev.ell1.bench.internal.run.Sample;
import dev.ell1.input.BadInputException;
import dev.ell1.io.Outputs;
import dev.ell1.io.internal.page.Chart;
import dev.ell1.io.internal.page.Page;
import dev.ell1.linear.Vectors;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Runs experiments into a folder: the trials of each in a CSV file of its name, and for them all a
 * summary in CSV and a page. An interrupt ends the run, and what had finished is still written.
 */
public final class ExperimentWriter {
  /** Receives the progress of a run, on the thread that started it. */
  public interface Observer {
    void progressed(String experiment, int finished, int planned);

    /** Receives the title and the table of an experiment that has ended. */
    void tabulated(String text);
  }

  private static final String KEY =
      "A figure is the mean over the trials, ± their standard deviation (for a fitted figure, its"
          + " standard error). The gap is the larger of the certificate's gap and its infeasibility.";

  /** Explains the mark in a table. */
  public static final String MARK =
      "A * marks a figure that is more than two standard deviations, and more than 5%, from the"
          + " paper's.";

  private final Path folder;
  private final String name;
  private final Outputs outputs;
  private final List<Map<String, Object>> summary = new ArrayList<>();
  private final Map<String, Chart> charts = new LinkedHashMap<>();
  private Page page;

  /** Makes the folder if it is missing. The inputs are files that no result may overwrite. */
  public ExperimentWriter(
      Path folder, String name, String title, String preface, List<String> inputs) {
    this.folder = folder;
    this.name = name;
    this.outputs = Outputs.protecting(inputs.toArray(String[]::new));
    try {
      Files.createDirectories(folder);
    } catch (IOException failure) {
      throw new BadInputException(
          "Cannot make the folder %s (%s). Name another."
              .formatted(
                  folder,
                  failure instanceof FileAlreadyExistsException
                      ? "a file has that name"
                      : failure.getMessage()),
          failure);
    }
    String machine =
        "Run on Java %s with %s kernels and %s cores."
            .formatted(
                Runtime.version().feature(),
                Vectors.kernels(),
                Runtime.getRuntime().availableProcessors());
    page = Page.titled(title).withText(preface + " " + machine).withText(KEY);
  }

  /** Runs the experiments in turn, and writes every file. */
  public List<Results> run(List<Experiment> experiments, long seed, int threads, Observer observer)
      throws IOException {
    outputs.check(pageFile()).check(summaryFile());
    experiments.forEach(experiment -> outputs.check(trialFile(experiment)));
    List<Results> all = new ArrayList<>();
    try {
      for (Experiment experiment : experiments) {
        if (Thread.currentThread().isInterrupted()) {
          page = page.withText("Interrupted before " + experiment.name() + ".");
          break;
        }
        Results results = runOne(experiment, seed, threads, observer);
        all.add(results);
        observer.tabulated(add(results));
      }
    } finally {
      write();
    }
    return all;
  }

  public Path pageFile() {
    return folder.resolve(name + ".html");
  }

  /** Saves each chart of an experiment as PNG, under the experiment's name and a number. */
  public void saveCharts() throws IOException {
    for (Map.Entry<String, Chart> chart : charts.entrySet()) {
      byte[] png = chart.getValue().toPng();
      Outputs.write(folder.resolve(chart.getKey() + ".png"), out -> out.write(png));
    }
  }

  /** Returns the lines of the summary file, each by the names of its columns. */
  public List<Map<String, Object>> figures() {
    return List.copyOf(summary);
  }

  private Path summaryFile() {
    return folder.resolve(name + "-summary.csv");
  }

  private Path trialFile(Experiment experiment) {
    return folder.resolve(experiment.name() + ".csv");
  }

  private Results runOne(Experiment experiment, long seed, int threads, Observer observer)
      throws IOException {
    List<String> header = new ArrayList<>(experiment.labels());
    header.addAll(List.of("trial", "outcome"));
    List<Metric> metrics = experiment.metrics().stream().filter(m -> !m.isFitted()).toList();
    metrics.forEach(metric -> header.add(metric.key()));
    try (CsvFile file = new CsvFile(trialFile(experiment), header)) {
      return Runner.run(
          experiment,
          seed,
          threads,
          (trial, samples, finished, planned) -> {
            file.append(samples.stream().map(s -> line(experiment, metrics, trial, s)).toList());
            observer.progressed(experiment.name(), finished, planned);
          });
    }
  }

  private static List<Object> line(
      Experiment experiment, List<Metric> metrics, int trial, Sample sample) {
    List<Object> cells = new ArrayList<>();
    experiment.labels().forEach(label -> cells.add(sample.labels().get(label)));
    cells.addAll(List.of(trial, sample.outcome()));
    metrics.forEach(metric -> cells.add(sample.value(metric)));
    return cells;
  }

  /** Adds an experiment to the page and the summary, and returns its table as text. */
  private String add(Results results) {
    Experiment experiment = results.experiment();
    ResultTable comparison = new ResultTable(results);
    List<List<String>> cells = comparison.cells();
    String cut =
        results.isComplete()
            ? ""
            : " (interrupted after %s of %s trials)"
                .formatted(results.finished(), results.planned());

    summary.addAll(comparison.figures());
    page = page.withHeading(experiment.title() + cut);
    for (String paragraph : experiment.text()) {
      page = page.withText(paragraph);
    }
    page = page.withTable(cells.get(0), cells.subList(1, cells.size()));
    if (!comparison.source().isEmpty()) {
      page = page.withText("Published figures: " + comparison.source() + ".");
    }
    int count = 0;
    for (Chart chart : experiment.charts(results.samples())) {
      charts.put(experiment.name() + "-" + ++count, chart);
      page = page.withChart(chart);
    }
    for (Sample sample : results.samples()) {
      for (UnaryOperator<Page> illustration : sample.illustrations()) {
        page = illustration.apply(page);
      }
    }
    return experiment.name() + ": " + experiment.title() + cut + "\n" + ResultTable.aligned(cells);
  }

  private void write() throws IOException {
    // A pending interrupt would close the file channels that load fonts and write the page.
    boolean interrupted = Thread.interrupted();
    try (CsvFile file = new CsvFile(summaryFile(), ResultTable.KEYS)) {
      file.append(summary.stream().map(Map::values).toList());
      page.write(pageFile());
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
