package dev.ell1;

import dev.ell1.certificate.Certificate;
import dev.ell1.certificate.internal.ComputedCertificate;
import dev.ell1.certificate.internal.QuasiSeparation;
import dev.ell1.certificate.internal.SpotChecks;
import dev.ell1.input.Message;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Promise;
import dev.ell1.spi.Signal;
import dev.ell1.spi.SolverProvider;
import dev.ell1.stop.Progress;
import dev.ell1.stop.StoppingRule;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The one loop of ell1. It steps any solver, and it alone decides the status. */
final class Driver {
  /** A certified error above this is no ground for preferring one x to another. */
  private static final double UNINFORMATIVE = 1e-2;

  private final SolverProvider provider;
  private final SolveContext context;
  private final Settings settings;
  private final Meter meter;
  private final double tolerance;

  /** The iteration that ran, if the problem needed one. */
  @Nullable Iteration iteration;

  Driver(SolveContext context) {
    this.provider = context.provider;
    this.context = context;
    this.settings = context.settings;
    this.meter = context.open.meter;
    this.tolerance = context.certificateTolerance();
  }

  Solution solve() {
    try {
      SpotChecks.run(context.problem(), context.open.products.products, context.execution());
      Certificate trivial = TrivialCases.settle(context);
      if (trivial != null) {
        boolean unbounded = trivial.dualValue() == Double.POSITIVE_INFINITY;
        Status status = unbounded ? Status.INFEASIBLE : grade(trivial, Status.STALLED);
        return solution(status, new double[context.problem().xLength()], trivial);
      }
      EasierProblems easier = new EasierProblems(context);
      if (context.hasStartX() && settings.stop().needsCertificates()) {
        easier.bringInErrors(context.startX());
      }
      while (true) {
        iteration = context.start();
        Solution solution = iterate(iteration, easier);
        if (solution != null) {
          return solution;
        }
      }
    } catch (CancellationException cut) {
      boolean timedOut = meter.isCancelled() && !meter.isInterrupted();
      return salvage(timedOut ? Status.TIME_LIMIT : Status.CANCELLED);
    } catch (GuardedProducts.NotFinite failure) {
      return salvage(Status.NUMERICAL_FAILURE);
    }
  }

  /** Returns null if it has posed another problem, on which the solver is to start again. */
  private @Nullable Solution iterate(Iteration iteration, EasierProblems easier) {
    StoppingRule rule = settings.stop();
    Consumer<Progress> listener = settings.listener;
    Monitor monitor = new Monitor(context, iteration::x, iteration::y);
    CheckSchedule schedule = new CheckSchedule(meter);
    while (meter.iterations < settings.maxIterations()) {
      context.execution().checkCancelled();
      Signal signal = iteration.step();
      meter.iterations++;
      boolean scheduled = monitor.wantsCertificates && !iteration.asksForCertificates();
      boolean asked = monitor.wantsCertificates && signal == Signal.CERTIFY;
      if (asked || (scheduled && schedule.isDue())) {
        long before = meter.products();
        Certificate certificate = context.certify(iteration.x(), iteration.y());
        schedule.checked(meter.products() - before, certificate);
      }
      monitor.signal = signal;
      if (listener != null) {
        listener.accept(monitor);
      }
      double[] proof = signal == Signal.INFEASIBLE ? context.proofFrom(iteration.y()) : null;
      if (context.hasNoOptimum) {
        return best(Status.NO_OPTIMUM);
      } else if (monitor.meets(rule)) {
        return monitor.isCertified() ? best(Status.STALLED) : stopped(iteration);
      } else if (proof != null) {
        double[] x = iteration.x().clone();
        Certificate atX = context.certify(x, new double[context.data.length]);
        return solution(Status.INFEASIBLE, x, ComputedCertificate.unbounded(atX, proof));
      }
      boolean stalled = signal == Signal.STALLED || (scheduled && schedule.hasStalled());
      if (stalled) {
        last(iteration.x(), iteration.y());
        context.nearby.certifyBy(context::certify);
        if (monitor.isCertified()) {
          return best(Status.STALLED);
        }
      }
      if (monitor.wantsCertificates && easier.poseNext(iteration, stalled)) {
        return null;
      } else if (stalled) {
        return bestOr(iteration.x(), iteration.y(), Status.STALLED);
      }
    }
    return bestOr(iteration.x(), iteration.y(), Status.ITERATION_LIMIT);
  }

  /** The caller's rule spoke of the current point, so that is the one returned. */
  private Solution stopped(Iteration iteration) {
    double[] x = iteration.x().clone();
    Certificate certificate = last(x, iteration.y());
    return solution(grade(certificate, Status.STOPPED), x, certificate);
  }

  /** Makes the most of a solve that was cut short, perhaps in the middle of a step. */
  private Solution salvage(Status status) {
    boolean interrupted = Thread.interrupted();
    meter.beginClosing();
    double[] x = null;
    try {
      if (iteration == null) {
        return context.hasStartX()
            ? bestOr(context.startX(), context.startY(), status)
            : best(status);
      }
      x = iteration.x();
      double[] y = iteration.y();
      return bestOr(x, Vectors.isFinite(y) ? y : new double[y.length], status);
    } catch (GuardedProducts.NotFinite | CancellationException uncertifiable) {
      if (context.best == null && x != null && Vectors.isFinite(x)) {
        return solution(status, x.clone(), ComputedCertificate.unknown(context.data.length));
      }
      return best(status);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /**
   * Returns the point of least certified error, or the last one. Where no y proves much, that error
   * says little of x, and a heuristic's y is only a guess.
   */
  private Solution bestOr(double[] x, double[] y, Status status) {
    Certificate last = last(x, y);
    Certificate best = Objects.requireNonNull(context.best);
    boolean guesses = !provider.capabilities().promises().contains(Promise.OPTIMUM);
    boolean lastIsBetter =
        last.infeasibility() < best.infeasibility()
            || (last.infeasibility() <= tolerance && last.objective() < best.objective());
    boolean takesLast =
        grade(best, status) == status
            && Double.isFinite(last.objective())
            && (guesses || (best.error() > UNINFORMATIVE && lastIsBetter));
    return takesLast ? solution(status, x.clone(), last) : best(status);
  }

  /** Certifies a point that may be reported, so no work is spared. */
  private Certificate last(double[] x, double[] y) {
    context.certifier.spareNothing();
    return context.certify(x, y);
  }

  private Solution best(Status otherwise) {
    Certificate best = context.best;
    if (best == null) {
      double[] zero = new double[context.problem().xLength()];
      return solution(otherwise, zero, TrivialCases.baseline(context));
    }
    return solution(grade(best, otherwise), context.bestX, best);
  }

  private Status grade(Certificate certificate, Status otherwise) {
    return context.hasNoOptimum
        ? Status.NO_OPTIMUM
        : otherwise.withError(certificate.error(), tolerance);
  }

  private Solution solution(Status status, double[] x, Certificate certificate) {
    return solution(status, context.given, x, certificate);
  }

  /** Returns the solution of another problem on this one's path, from its certificate. */
  Solution graded(Problem problem, double[] x, Certificate certificate) {
    return solution(grade(certificate, Status.STALLED), problem, x, certificate);
  }

  private Solution solution(Status status, Problem problem, double[] x, Certificate certificate) {
    Message message =
        status == Status.OPTIMAL && separatesSomeRows(problem, certificate)
            ? Advice.PARTLY_SEPARATED
            : Advice.on(status, provider, problem, x, certificate);
    Cost cost = new Cost(meter.iterations, meter.products(), meter.seconds());
    Field field = problem.operator().domain();
    return new Solution(status, provider.name(), message, field, x, certificate, cost);
  }

  private boolean separatesSomeRows(Problem problem, Certificate certificate) {
    try {
      return QuasiSeparation.isPartial(problem, context.open.columns, certificate);
    } catch (CancellationException cut) {
      return false;
    }
  }
}
