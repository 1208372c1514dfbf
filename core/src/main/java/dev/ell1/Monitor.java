package dev.ell1;

import dev.ell1.certificate.Certificate;
import dev.ell1.spi.Signal;
import dev.ell1.stop.Progress;
import dev.ell1.stop.StoppingRule;
import java.util.Optional;
import java.util.function.Supplier;

/** The progress of a solve. What costs work is computed only when someone asks. */
final class Monitor implements Progress {
  private final SolveContext context;
  private final Supplier<double[]> x;
  private final Supplier<double[]> y;
  private boolean ruling;

  /** What the last step said. */
  Signal signal = Signal.CONTINUE;

  /** True if the stopping rule declares that it needs certificates, or has read one. */
  boolean wantsCertificates;

  Monitor(SolveContext context, Supplier<double[]> x, Supplier<double[]> y) {
    this.context = context;
    this.x = x;
    this.y = y;
    this.wantsCertificates = context.settings.stop().needsCertificates();
  }

  boolean meets(StoppingRule rule) {
    ruling = true;
    boolean met = rule.isMet(this);
    ruling = false;
    return met;
  }

  @Override
  public long iterations() {
    return context.open.meter.iterations;
  }

  @Override
  public long products() {
    return context.open.meter.products();
  }

  @Override
  public double seconds() {
    return context.open.meter.seconds();
  }

  @Override
  public Optional<Certificate> certificate() {
    wantsCertificates |= ruling;
    return Optional.ofNullable(context.latest);
  }

  @Override
  public boolean isCertified() {
    wantsCertificates |= ruling;
    return context.best != null && context.best.proves(context.certificateTolerance());
  }

  @Override
  public boolean meetsPublishedRule() {
    return signal == Signal.PUBLISHED_RULE_MET;
  }

  @Override
  public double[] x() {
    return x.get().clone();
  }

  @Override
  public double[] y() {
    return y.get().clone();
  }
}
