package dev.ell1.spi;

import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a solver serves and promises. This one declaration drives the automatic choice, the message
 * of a refusal, the list of solvers, and the testkit's choice of laws.
 */
public final class Capabilities {
  private final Set<Model> models = EnumSet.noneOf(Model.class);
  private final Set<Feature> features = EnumSet.noneOf(Feature.class);
  private final Set<Promise> promises = EnumSet.noneOf(Promise.class);

  // Each field is written only on a fresh copy, before that copy is returned.
  private Need need = Need.PRODUCTS;
  private OptionalDouble publishedTolerance = OptionalDouble.empty();
  private @Nullable TermKinds composite;
  private @Nullable String heuristic;

  private Capabilities() {}

  private Capabilities changed(Consumer<Capabilities> change) {
    Capabilities copy = new Capabilities();
    copy.models.addAll(models);
    copy.features.addAll(features);
    copy.promises.addAll(promises);
    copy.need = need;
    copy.publishedTolerance = publishedTolerance;
    copy.composite = composite;
    copy.heuristic = heuristic;
    change.accept(copy);
    return copy;
  }

  /**
   * Returns: these models, real and unweighted, through products alone, to an optimum. {@link
   * Model#COMPOSITE} is ignored here, so that a solver that declares {@code Model.values()} never
   * receives terms that it was not written for: see {@link #withComposite}.
   */
  public static Capabilities serving(Model first, Model... others) {
    Capabilities plain = new Capabilities().promising(Promise.OPTIMUM);
    plain.models.addAll(EnumSet.of(first, others));
    plain.models.remove(Model.COMPOSITE);
    return plain;
  }

  /** Returns: composite problems of one kind and no other model, real, through products alone. */
  public static Capabilities servingComposite(TermKinds kinds) {
    return serving(Model.COMPOSITE).withComposite(kinds);
  }

  /**
   * Returns these capabilities with composite problems of one kind. Their weights and bounds are
   * part of their terms, so of the features only the complex ones must be declared.
   */
  public Capabilities withComposite(TermKinds kinds) {
    return changed(copy -> copy.models.add(Model.COMPOSITE))
        .changed(copy -> copy.composite = kinds);
  }

  /**
   * Returns these capabilities as those of a heuristic, which promises neither an optimum nor a
   * feasible point. Its statuses are still true.
   *
   * @param scope what it is meant for, such as "random matrices"
   */
  public Capabilities asHeuristicFor(String scope) {
    return promisingOnlyFeasibility().changed(copy -> copy.heuristic = scope);
  }

  /** Returns these capabilities with more features. */
  public Capabilities with(Feature first, Feature... others) {
    return changed(copy -> copy.features.addAll(EnumSet.of(first, others)));
  }

  /** Returns these capabilities with more promises. */
  public Capabilities promising(Promise first, Promise... others) {
    return changed(copy -> copy.promises.addAll(EnumSet.of(first, others)));
  }

  /** Returns these capabilities without the promise of an optimum: only a feasible point. */
  public Capabilities promisingOnlyFeasibility() {
    return changed(copy -> copy.promises.remove(Promise.OPTIMUM));
  }

  /** Returns these capabilities for operators that meet a need. */
  public Capabilities needing(Need need) {
    return changed(copy -> copy.need = need);
  }

  /** Returns these capabilities with a published stopping rule, and the paper's tolerance. */
  public Capabilities withPublishedStop(double tolerance) {
    return changed(copy -> copy.publishedTolerance = OptionalDouble.of(tolerance));
  }

  /** Returns the models served. */
  public Set<Model> models() {
    return Collections.unmodifiableSet(models);
  }

  /** Returns the kind of composite problem served, if any is. */
  public Optional<TermKinds> composite() {
    return Optional.ofNullable(composite);
  }

  /** Returns what the solver is a heuristic for, or empty if it is none. */
  public Optional<String> heuristicFor() {
    return Optional.ofNullable(heuristic);
  }

  /** Returns the features served. */
  public Set<Feature> features() {
    return Collections.unmodifiableSet(features);
  }

  /** Returns the promises made. */
  public Set<Promise> promises() {
    return Collections.unmodifiableSet(promises);
  }

  /** Returns what is needed of the operator. */
  public Need need() {
    return need;
  }

  /** Returns the paper's tolerance, or empty if there is no published stopping rule. */
  public OptionalDouble publishedTolerance() {
    return publishedTolerance;
  }

  /** Returns why a problem lies outside these capabilities, as a clause; empty if it does not. */
  public Optional<String> objection(Problem problem) {
    if (problem.model() == Model.COMPOSITE && (composite == null || !composite.includes(problem))) {
      String served = composite == null ? "" : ", only " + composite;
      return Optional.of("it does not serve " + problem.describeTerms() + served);
    } else if (!models.contains(problem.model())) {
      return Optional.of("it does not serve the model " + problem.model());
    }
    for (Feature feature : Feature.of(problem)) {
      if (!features.contains(feature)) {
        return Optional.of("it does not serve " + feature);
      }
    }
    return need.isMetBy(problem) ? Optional.empty() : Optional.of("it needs " + need);
  }
}
