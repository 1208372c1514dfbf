package dev.ell1.spi;

import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a solver serves and promises. This one declaration drives the automatic choice, the message
 * of a refusal, the list of solvers, and the testkit's choice of laws.
 */
public final class Capabilities {
  private final Set<Model> models;
  private final Set<Feature> features;
  private final Set<Promise> promises;
  private final Need need;
  private final OptionalDouble publishedTolerance;
  private final @Nullable TermKinds composite;
  private final @Nullable String heuristic;

  private Capabilities(
      Set<Model> models,
      Set<Feature> features,
      Set<Promise> promises,
      Need need,
      OptionalDouble publishedTolerance,
      @Nullable TermKinds composite,
      @Nullable String heuristic) {
    this.models = Collections.unmodifiableSet(models);
    this.features = Collections.unmodifiableSet(features);
    this.promises = Collections.unmodifiableSet(promises);
    this.need = need;
    this.publishedTolerance = publishedTolerance;
    this.composite = composite;
    this.heuristic = heuristic;
  }

  /**
   * Returns: these models, real and unweighted, through products alone, to an optimum. {@link
   * Model#COMPOSITE} is ignored here, so that a solver that declares {@code Model.values()} never
   * receives terms that it was not written for: see {@link #withComposite}.
   */
  public static Capabilities serving(Model first, Model... others) {
    Set<Model> models = EnumSet.of(first, others);
    models.remove(Model.COMPOSITE);
    return new Capabilities(
        models,
        EnumSet.noneOf(Feature.class),
        EnumSet.of(Promise.OPTIMUM),
        Need.PRODUCTS,
        OptionalDouble.empty(),
        null,
        null);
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
    Set<Model> more = EnumSet.of(Model.COMPOSITE);
    more.addAll(models);
    return new Capabilities(more, features, promises, need, publishedTolerance, kinds, heuristic);
  }

  /**
   * Returns these capabilities as those of a heuristic, which promises neither an optimum nor a
   * feasible point. Its statuses are still true.
   *
   * @param scope what it is meant for, such as "random matrices"
   */
  public Capabilities asHeuristicFor(String scope) {
    Set<Promise> fewer = promisingOnlyFeasibility().promises;
    return new Capabilities(models, features, fewer, need, publishedTolerance, composite, scope);
  }

  /** Returns these capabilities with more features. */
  public Capabilities with(Feature first, Feature... others) {
    Set<Feature> more = EnumSet.of(first, others);
    more.addAll(features);
    return new Capabilities(models, more, promises, need, publishedTolerance, composite, heuristic);
  }

  /** Returns these capabilities with more promises. */
  public Capabilities promising(Promise first, Promise... others) {
    Set<Promise> more = EnumSet.of(first, others);
    more.addAll(promises);
    return new Capabilities(models, features, more, need, publishedTolerance, composite, heuristic);
  }

  /** Returns these capabilities without the promise of an optimum: only a feasible point. */
  public Capabilities promisingOnlyFeasibility() {
    Set<Promise> fewer = EnumSet.complementOf(EnumSet.of(Promise.OPTIMUM));
    fewer.retainAll(promises);
    return new Capabilities(
        models, features, fewer, need, publishedTolerance, composite, heuristic);
  }

  /** Returns these capabilities for operators that meet a need. */
  public Capabilities needing(Need need) {
    return new Capabilities(
        models, features, promises, need, publishedTolerance, composite, heuristic);
  }

  /** Returns these capabilities with a published stopping rule, and the paper's tolerance. */
  public Capabilities withPublishedStop(double tolerance) {
    return new Capabilities(
        models, features, promises, need, OptionalDouble.of(tolerance), composite, heuristic);
  }

  /** Returns the models served. */
  public Set<Model> models() {
    return models;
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
    return features;
  }

  /** Returns the promises made. */
  public Set<Promise> promises() {
    return promises;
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
    return need.isMetBy(problem.operator()) ? Optional.empty() : Optional.of("it needs " + need);
  }
}
