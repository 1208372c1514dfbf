package dev.ell1.term;

import static dev.ell1.input.BadInputException.check;

import com.google.common.base.Splitter;
import com.google.common.base.Suppliers;
import dev.ell1.input.BadInputException;
import dev.ell1.internal.text.Wording;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Supplier;

/** The losses and penalties that a class loader can see. It is immutable. */
public final class Terms {
  /** A broken class path can fail at every look-up, without ever moving on. */
  private static final int MOST_FAILURES = 100;

  private static final Supplier<Terms> INSTALLED =
      Suppliers.memoize(() -> installed(Terms.class.getClassLoader()));

  private final List<NamedTerm> terms = new ArrayList<>();
  private final List<String> failures = new ArrayList<>();

  private Terms(ClassLoader loader) {
    Iterator<NamedTerm> found = ServiceLoader.load(NamedTerm.class, loader).iterator();
    while (failures.size() < MOST_FAILURES) {
      try {
        if (!found.hasNext()) {
          return;
        }
        add(found.next());
      } catch (ServiceConfigurationError | LinkageError failure) {
        Throwable cause = failure.getCause();
        failures.add(failure.getMessage() + (cause == null ? "" : " (" + cause + ")"));
      }
    }
  }

  private void add(NamedTerm term) {
    for (NamedTerm other : terms) {
      check(
          !other.name().equals(term.name()) || !other.kind().equals(term.kind()),
          "Two terms are named '%s': %s and %s. Remove or rename one.",
          term.name(),
          other.getClass().getName(),
          term.getClass().getName());
    }
    terms.add(term);
  }

  /**
   * Returns the terms on the class path that holds ell1. The built-in ones are in ell1-regression.
   */
  public static Terms installed() {
    return INSTALLED.get();
  }

  /** Returns the terms that a class loader can see, or refuses two of one name. */
  public static Terms installed(ClassLoader loader) {
    return new Terms(loader);
  }

  /** Returns every term, with no option set. */
  public List<NamedTerm> all() {
    return List.copyOf(terms);
  }

  /** Returns the terms of one class, such as {@code Family}. */
  public <T extends NamedTerm> List<T> all(Class<T> type) {
    return terms.stream().filter(type::isInstance).map(type::cast).toList();
  }

  /** Returns a line for each term that could not be loaded. It hides no other. */
  public List<String> failures() {
    return List.copyOf(failures);
  }

  /** Returns the penalty that a text such as {@code mcp:gamma=3} names. */
  public NamedPenalty penalty(String text) {
    return named(text, NamedPenalty.class);
  }

  /**
   * Returns the term of a class that {@code NAME} or {@code NAME:key=value,…} names. The name is in
   * any case.
   */
  public <T extends NamedTerm> T named(String text, Class<T> type) {
    List<String> parts = Splitter.on(':').limit(2).trimResults().splitToList(text);
    List<T> known = all(type);
    List<String> names = known.stream().map(NamedTerm::name).toList();
    int index = names.indexOf(parts.get(0).toLowerCase(Locale.ROOT));
    if (index < 0) {
      List<String> kinds = known.stream().map(NamedTerm::kind).distinct().toList();
      throw BadInputException.refusal(
          "There is no %s %s. %s%s",
          kinds.size() == 1 ? kinds.get(0) : "term",
          Wording.quote(parts.get(0)),
          names.isEmpty()
              ? "None is installed: add dev.ell1:ell1-all to the class path."
              : "Give one of " + Wording.list(names) + ".",
          failures.isEmpty() ? "" : " Not loaded: " + String.join("; ", failures) + ".");
    }
    NamedTerm term = known.get(index);
    for (String option :
        Splitter.on(',')
            .trimResults()
            .omitEmptyStrings()
            .split(parts.size() > 1 ? parts.get(1) : "")) {
      List<String> pair = Splitter.on('=').limit(2).trimResults().splitToList(option);
      check(
          pair.size() == 2,
          "%s has %s, but each option is written as KEY=VALUE.",
          Wording.quote(text),
          Wording.quote(option));
      check(
          !term.isSet(pair.get(0)),
          "%s gives %s twice. Keep one.",
          Wording.quote(text),
          pair.get(0));
      term = term.withOption(pair.get(0), pair.get(1));
    }
    return type.cast(term);
  }
}
