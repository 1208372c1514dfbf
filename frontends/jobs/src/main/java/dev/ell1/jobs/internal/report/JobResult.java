package dev.ell1.jobs.internal.report;

import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a job found. A front end takes the forms that it needs, and the others cost nothing.
 *
 * @param exitCode one of the {@link ExitCodes}
 * @param values the keys and values of the report
 * @param text the report for a person
 * @param files writes the outputs that the flags name
 * @param arrays the results in memory, by name. One that takes further work is a supplier of it.
 */
public record JobResult(
    int exitCode,
    Map<String, @Nullable Object> values,
    Supplier<String> text,
    Runnable files,
    Supplier<Map<String, Object>> arrays) {
  /** Makes a result that is only a report and files. */
  public JobResult(int exitCode, Report report, Runnable files) {
    this(exitCode, report.values(), report::text, files, Map::of);
  }
}
