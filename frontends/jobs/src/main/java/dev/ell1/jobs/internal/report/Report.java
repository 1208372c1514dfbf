package dev.ell1.jobs.internal.report;

import com.google.errorprone.annotations.FormatMethod;
import com.google.errorprone.annotations.FormatString;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a command found, twice over: keys and values for JSON, and labelled lines for a person. */
public final class Report {
  private static final int LABEL_WIDTH = 15;

  private final Map<String, @Nullable Object> values = new LinkedHashMap<>();
  private final List<Supplier<String>> lines = new ArrayList<>();

  /** Adds a key of the JSON object. */
  public Report put(String key, @Nullable Object value) {
    values.put(key, value);
    return this;
  }

  /** Adds a line of the text, from a format as in {@link String#format}. */
  @FormatMethod
  public Report line(String label, @FormatString String format, Object... arguments) {
    String padded = label + " ".repeat(Math.max(1, LABEL_WIDTH - label.length()));
    lines.add(() -> padded + String.format(Locale.ROOT, format, arguments));
    return this;
  }

  /** Returns the keys and values, in order. A caller may add to them. */
  public Map<String, @Nullable Object> values() {
    return values;
  }

  /** Returns the lines. Names come from files, so control characters are kept from the terminal. */
  public String text() {
    return lines.stream()
        .map(line -> line.get().replaceAll("\\p{Cc}", " "))
        .collect(Collectors.joining(System.lineSeparator()));
  }
}
