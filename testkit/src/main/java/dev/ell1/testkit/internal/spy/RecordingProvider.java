package dev.ell1.testkit.internal.spy;

import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.SolverProvider;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A provider that passes everything on, and gives the solver a {@link RecordingContext}. */
public final class RecordingProvider implements SolverProvider {
  private final SolverProvider provider;
  private @Nullable RecordingContext recorded;

  public RecordingProvider(SolverProvider provider) {
    this.provider = provider;
  }

  /** Returns the latest context, if the solver was started. */
  public Optional<RecordingContext> context() {
    return Optional.ofNullable(recorded);
  }

  @Override
  public String name() {
    return provider.name();
  }

  @Override
  public String description() {
    return provider.description();
  }

  @Override
  public Capabilities capabilities() {
    return provider.capabilities();
  }

  @Override
  public Iteration start(Context context) {
    recorded = new RecordingContext(context);
    return provider.start(recorded.proxy());
  }
}
