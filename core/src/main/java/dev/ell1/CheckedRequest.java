package dev.ell1;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.problem.Problem;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Option;
import dev.ell1.spi.Request;
import dev.ell1.spi.SolverProvider;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** A problem and settings, read against one provider's options. */
sealed class CheckedRequest implements Request permits SolveContext {
  final Settings settings;
  final SolverProvider provider;

  /** The caller's problem, or a tangent of a concave one. */
  final Problem given;

  /** Refuses an unknown option, or a value out of range. */
  CheckedRequest(SolverProvider provider, Problem problem, Settings settings) {
    this.provider = provider;
    this.given = problem.penalty().isConvex() ? problem : withLargeEntry(problem);
    this.settings = settings;
    settings.options.forEach((name, text) -> optionNamed(name).parse(text));
  }

  /** Returns a tangent that may leave an entry unpenalised, as the later fits of a solve will. */
  private static Problem withLargeEntry(Problem concave) {
    double[] x = new double[concave.xLength()];
    x[0] = 1e100;
    return concave.tangentAt(x);
  }

  /** Returns why the provider cannot take this request, as a clause. */
  Optional<String> objection() {
    Capabilities capabilities = provider.capabilities();
    Optional<String> objection = capabilities.objection(given);
    if (objection.isPresent()) {
      return objection;
    } else if (usesPublishedStop() && capabilities.publishedTolerance().isEmpty()) {
      return Optional.of("it has no published stopping rule");
    }
    return provider.objection(this);
  }

  /** Returns the tolerance for {@code optimal}, which a paper's looser tolerance does not relax. */
  double certificateTolerance() {
    return usesPublishedStop() ? Math.min(tolerance(), Settings.DEFAULT_TOLERANCE) : tolerance();
  }

  @Override
  public Problem problem() {
    return given;
  }

  @Override
  public double tolerance() {
    OptionalDouble published =
        usesPublishedStop() ? provider.capabilities().publishedTolerance() : OptionalDouble.empty();
    return settings.tolerance().orElse(published.orElse(Settings.DEFAULT_TOLERANCE));
  }

  @Override
  public boolean usesPublishedStop() {
    return settings.stop().needsPublishedRule();
  }

  @Override
  public <T> Optional<T> optionIfSet(Option<T> option) {
    String text = settings.options.get(option.name());
    return text == null ? Optional.empty() : Optional.of(option.parse(text));
  }

  private Option<?> optionNamed(String name) {
    List<String> names = provider.options().stream().map(Option::name).toList();
    String known = names.isEmpty() ? "It has none" : "Its options are " + String.join(", ", names);
    check(
        names.contains(name),
        "The solver %s has no option '%s'. %s.",
        provider.name(),
        name,
        known);
    return provider.options().get(names.indexOf(name));
  }
}
