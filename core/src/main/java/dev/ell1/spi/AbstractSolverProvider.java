package dev.ell1.spi;

import java.util.List;
import java.util.function.Function;

/** A provider that is declared by its constructor's call of {@code super}. */
public abstract class AbstractSolverProvider implements SolverProvider {
  private final String name;
  private final String description;
  private final Capabilities capabilities;
  private final List<Option<?>> options;
  private final Function<Context, Iteration> start;

  /** Takes what the methods of the same names return; {@code start} is usually a constructor. */
  protected AbstractSolverProvider(
      String name,
      String description,
      Capabilities capabilities,
      List<Option<?>> options,
      Function<Context, Iteration> start) {
    this.name = name;
    this.description = description;
    this.capabilities = capabilities;
    this.options = List.copyOf(options);
    this.start = start;
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final String description() {
    return description;
  }

  @Override
  public final Capabilities capabilities() {
    return capabilities;
  }

  @Override
  public final List<Option<?>> options() {
    return options;
  }

  @Override
  public final Iteration start(Context context) {
    return start.apply(context);
  }
}
