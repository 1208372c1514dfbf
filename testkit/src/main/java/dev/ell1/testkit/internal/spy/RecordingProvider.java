package dev.ell1.testkit.internal.spy;

import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.SolverProvider;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A provider that passes everything on, and keeps hold of the Aᴴb that the driver lends. */
public final class RecordingProvider implements SolverProvider {
  private final SolverProvider provider;
  private double @Nullable [] lent;

  public RecordingProvider(SolverProvider provider) {
    this.provider = provider;
  }

  /** Returns the array, if the solver was started. */
  public Optional<double[]> lent() {
    return Optional.ofNullable(lent);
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
    lent = context.adjointOfData();
    return provider.start(context);
  }
}
