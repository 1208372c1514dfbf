package dev.ell1.testkit;

import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;
import org.opentest4j.TestAbortedException;

/** Gives the properties of {@link SolverConformance} its seed and effort, or skips them. */
final class PropertySetUp implements AroundPropertyHook {
  private static final int TRIES = 50;

  /** The laws say nothing about an ill-conditioned draw, or one that the solver declines. */
  private static final int DISCARDS_PER_CHECK = 20;

  @Override
  public PropertyExecutionResult aroundProperty(
      PropertyLifecycleContext context, PropertyExecutor property) {
    if (context.targetMethod().getDeclaringClass() != SolverConformance.class) {
      return property.execute();
    } else if (!((SolverConformance) context.testInstance()).hasProperties()) {
      context.attributes().setTries(1);
      Throwable reason = new TestAbortedException("Its capabilities do not call for it.");
      return property.execute().mapTo(PropertyExecutionResult.Status.ABORTED, reason);
    }
    context.attributes().setSeed(Long.toString(SolverConformance.seed()));
    context.attributes().setTries(TRIES * SolverConformance.effort());
    context.attributes().setMaxDiscardRatio(DISCARDS_PER_CHECK);
    return property.execute();
  }
}
