package dev.ell1;

import dev.ell1.certificate.Certificate;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Signal;
import dev.ell1.stop.Progress;
import dev.ell1.stop.StoppingRule;
import java.util.Optional;

/** The progress of a solve. What costs work is computed only when someone asks. */
final class Monitor implements Progress {
  private final SolveContext context;
  private final Meter meter;
  private final Iteration iteration;
  private final double tolerance;
  private boolean ruling;

  /** What the last step said. */
  Signal signal = Signal.CONTINUE;

  /** True if the stopping rule declares that it needs certificates, or has read one. */
  boolean wantsCertificates;

  Monitor(SolveContext context, Meter meter, Iteration iteration) {
    this.context = context;
    this.meter = meter;
    this.iteration = iteration;
    this.tolerance = context.request.certificateTolerance();
    this.wantsCertificates = context.request.settings.stop().needsCertificates();
  }

  boolean meets(StoppingRule rule) {
    ruling = true;
    boolean met = rule.isMet(this);
    ruling = false;
    return met;
  }

  @Override
  public long iterations() {
    return meter.iterations;
  }

  @Override
  public long products() {
    return meter.products();
  }

  @Override
  public double seconds() {
    return meter.seconds();
  }

  @Override
  public Optional<Certificate> certificate() {
    wantsCertificates |= ruling;
    return Optional.ofNullable(context.latest);
  }

  @Override
  public boolean isCertified() {
    wantsCertificates |= ruling;
    return context.best != null && context.best.proves(tolerance);
  }

  @Override
  public boolean meetsPublishedRule() {
    return signal == Signal.PUBLISHED_RULE_MET;
  }

  @Override
  public double[] x() {
    return iteration.x().clone();
  }

  @Override
  public double[] y() {
    return iteration.y().clone();
  }
}
