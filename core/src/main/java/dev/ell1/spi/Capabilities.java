package dev.ell1.spi;

import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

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

  private Capabilities(
      Set<Model> models,
      Set<Feature> features,
      Set<Promise> promises,
      Need need,
      OptionalDouble publishedTolerance) {
    this.models = Collections.unmodifiableSet(models);
    this.features = Collections.unmodifiableSet(features);
    this.promises = Collections.unmodifiableSet(promises);
    this.need = need;
    this.publishedTolerance = publishedTolerance;
  }

  /** Returns: these models, real and unweighted, through products alone, to an optimum. */
  public static Capabilities serving(Model first, Model... others) {
    return new Capabilities(
        EnumSet.of(first, others),
        EnumSet.noneOf(Feature.class),
        EnumSet.of(Promise.OPTIMUM),
        Need.PRODUCTS,
        OptionalDouble.empty());
  }

  /** Returns these capabilities with more features. */
  public Capabilities with(Feature first, Feature... others) {
    Set<Feature> more = EnumSet.of(first, others);
    more.addAll(features);
    return new Capabilities(models, more, promises, need, publishedTolerance);
  }

  /** Returns these capabilities with more promises. */
  public Capabilities promising(Promise first, Promise... others) {
    Set<Promise> more = EnumSet.of(first, others);
    more.addAll(promises);
    return new Capabilities(models, features, more, need, publishedTolerance);
  }

  /** Returns these capabilities without the promise of an optimum: only a feasible point. */
  public Capabilities promisingOnlyFeasibility() {
    Set<Promise> fewer = EnumSet.complementOf(EnumSet.of(Promise.OPTIMUM));
    fewer.retainAll(promises);
    return new Capabilities(models, features, fewer, need, publishedTolerance);
  }

  /** Returns these capabilities for operators that meet a need. */
  public Capabilities needing(Need need) {
    return new Capabilities(models, features, promises, need, publishedTolerance);
  }

  /** Returns these capabilities with a published stopping rule, and the paper's tolerance. */
  public Capabilities withPublishedStop(double tolerance) {
    return new Capabilities(models, features, promises, need, OptionalDouble.of(tolerance));
  }

  /** Returns the models served. */
  public Set<Model> models() {
    return models;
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
    if (!models.contains(problem.model())) {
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
