package dev.ell1.bench.internal.run;

import com.google.common.collect.Sets;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/** What tells one measurement from another, such as n, δ and the solver. Order is kept. */
public record Labels(Map<String, String> values) {
  public static final Labels NONE = new Labels(Map.of());

  public static final String SOLVER = "solver";
  public static final String SIZE = "n";
  public static final String DELTA = "delta";
  public static final String RHO = "rho";

  /** Marks a point along a solve, which is drawn but not tabulated. */
  public static final String ITERATION = "iteration";

  public static Labels of(String name, Object value) {
    return NONE.and(name, value);
  }

  public Labels and(String name, Object value) {
    String text =
        value instanceof Double number
            ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
            : value.toString();
    return and(new Labels(Map.of(name, text)));
  }

  public Labels and(Labels others) {
    Map<String, String> more = new LinkedHashMap<>(values);
    more.putAll(others.values);
    return new Labels(more);
  }

  public Labels without(String... names) {
    return only(Sets.difference(values.keySet(), Set.of(names)));
  }

  public Labels only(Collection<String> names) {
    Map<String, String> fewer = new LinkedHashMap<>(values);
    fewer.keySet().retainAll(names);
    return new Labels(fewer);
  }

  public boolean includes(Labels others) {
    return values.entrySet().containsAll(others.values.entrySet());
  }

  public boolean has(String name) {
    return values.containsKey(name);
  }

  /** Returns the value, or the empty text if there is none. */
  public String get(String name) {
    return values.getOrDefault(name, "");
  }

  /** Returns the value as a number, or NaN if there is none. */
  public double number(String name) {
    return has(name) ? Double.parseDouble(get(name)) : Double.NaN;
  }

  /** Returns a phrase such as "delta 0.3, dadm", in which only numbers need their names. */
  @Override
  public String toString() {
    StringJoiner phrase = new StringJoiner(", ");
    values.forEach(
        (name, text) -> phrase.add(text.matches("[\\d.e-]+") ? name + " " + text : text));
    return phrase.toString();
  }
}
