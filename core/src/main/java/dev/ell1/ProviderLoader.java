package dev.ell1;

import dev.ell1.input.BadInputException;
import dev.ell1.spi.SolverProvider;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/** Finds and vets the providers. One that fails is reported, and does not hide the others. */
final class ProviderLoader {
  /** A broken class path can fail at every look-up, without ever moving on. */
  private static final int MOST_FAILURES = 100;

  final List<SolverProvider> providers = new ArrayList<>();
  final List<String> failures = new ArrayList<>();

  void load(ClassLoader loader) {
    loadListed(loader);
    try {
      for (String name : FatJar.providerClasses()) {
        Class<?> type = Class.forName(name, false, loader);
        if (SolverProvider.class.isAssignableFrom(type)
            && !Modifier.isAbstract(type.getModifiers())
            && providers.stream().noneMatch(type::isInstance)) {
          add((SolverProvider) type.getConstructor().newInstance());
        }
      }
    } catch (IOException | ReflectiveOperationException | LinkageError failure) {
      failures.add("The solvers of a merged jar could not all be found (" + failure + ")");
    }
  }

  private void loadListed(ClassLoader loader) {
    Iterator<SolverProvider> found = ServiceLoader.load(SolverProvider.class, loader).iterator();
    while (failures.size() < MOST_FAILURES) {
      SolverProvider provider;
      try {
        if (!found.hasNext()) {
          return;
        }
        provider = found.next();
      } catch (ServiceConfigurationError | LinkageError failure) {
        Throwable cause = failure.getCause();
        failures.add(failure.getMessage() + (cause == null ? "" : " (" + cause + ")"));
        continue;
      }
      try {
        vet(provider);
      } catch (RuntimeException | LinkageError failure) {
        failures.add(
            provider.getClass().getName() + " could not describe itself (" + failure + ")");
        continue;
      }
      add(provider);
    }
  }

  void add(SolverProvider provider) {
    for (SolverProvider other : providers) {
      BadInputException.check(
          !other.name().equals(provider.name()),
          "Two solvers are named '%s': %s and %s. Remove or rename one.",
          provider.name(),
          other.getClass().getName(),
          provider.getClass().getName());
    }
    providers.add(provider);
    providers.sort(
        Comparator.comparingInt(SolverProvider::rank)
            .reversed()
            .thenComparing(SolverProvider::name));
  }

  /** Calls everything that a list of solvers calls, so that a fault shows here and not there. */
  static void vet(SolverProvider provider) {
    String name = provider.name();
    boolean plain = name.matches("[a-z0-9][a-z0-9-]*") && !name.equals(Solvers.AUTO);
    BadInputException.check(
        plain, "'%s' is no name for a solver: use a-z, 0-9 and '-', and not 'auto'.", name);
    Objects.requireNonNull(provider.description(), "description");
    Objects.requireNonNull(provider.capabilities(), "capabilities");
    Objects.requireNonNull(provider.options(), "options");
    var unused = provider.rank();
  }
}
