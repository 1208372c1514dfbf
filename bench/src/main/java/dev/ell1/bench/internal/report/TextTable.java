package dev.ell1.bench.internal.report;

import com.google.common.base.Strings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Cells of text under a header. */
public record TextTable(List<String> header, List<List<String>> rows) {
  /** Returns the table in aligned columns, for a terminal. */
  public String toText() {
    List<List<String>> lines = new ArrayList<>(List.of(header));
    lines.addAll(rows);
    int[] widths = new int[header.size()];
    Arrays.setAll(
        widths, j -> lines.stream().mapToInt(line -> line.get(j).length()).max().orElse(0));
    StringBuilder text = new StringBuilder();
    for (List<String> line : lines) {
      text.append(
          IntStream.range(0, widths.length)
              .mapToObj(j -> Strings.padEnd(line.get(j), widths[j], ' '))
              .collect(Collectors.joining("  "))
              .stripTrailing());
      text.append('\n');
    }
    return text.toString();
  }
}
