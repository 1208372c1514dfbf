package dev.ell1.auto.internal.path;

import dev.ell1.auto.internal.activeset.pricing.Candidates;
import dev.ell1.auto.internal.composite.workingset.ColumnSource;
import dev.ell1.linear.Columns;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.prox.GroupPenalty;
import dev.ell1.prox.Penalty;
import dev.ell1.spi.Context;
import dev.ell1.spi.PathIteration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Follows a path in blocks. It fits several values of λ on one strong set, and learns from the
 * driver's products which columns that set lacks (J. Qian et al., "A fast and scalable framework
 * for large-scale and ultrahigh-dimensional sparse regression", PLOS Genetics 16, 2020).
 */
public final class PathMethod implements PathIteration {
  /** If a pull passes its threshold by more than this factor, the point is not near the path. */
  private static final double FARTHEST = 4;

  private static final double FARTHEST_IF_WIDE = 1.8;

  /** A block ends before λ has changed by more than this factor. */
  private static final double LONGEST_BLOCK = 2.2;

  /** The least score of a group that joins the strong set, for a long block and for a short one. */
  private static final double PROMISING = 0.6;

  private static final double PROMISING_SOON = 0.8;

  /** With this many rows for each variable, a path is smooth enough to be predicted by a cubic. */
  private static final long SMOOTH_PATH = 200;

  /** So many groups may always join. */
  private static final int LEAST_ROOM = 100;

  /** The same on a distributed matrix, where a column that is missed costs several passes. */
  private static final int LEAST_REMOTE_ROOM = 1000;

  /** The vectors of a block may always take this many values: 8 MB. */
  private static final long BLOCK_VALUES = 1 << 20;

  /** Under descent, at most this many fits are found side by side, each on a thread. */
  private static final int MOST_LANES = 2;

  /** A longer block would need a strong set that descent takes too long to check. */
  private static final int DESCENT_BLOCK = 4;

  /**
   * A proof that fails although no column is missing lowers the aim by this factor, twice at most.
   */
  private static final double TIGHTENING = 0.01;

  private final Context context;
  private final Penalty first;
  private final GroupPenalty shape;
  private final StrongSet strong;
  private final Fits fits;
  private final BitSet unpenalised = new BitSet();
  final List<Proposal> proposals = new ArrayList<>();

  /** The method on H, until those by descent take its place. */
  private @Nullable HessianNewton newton;

  private final List<DescentNewton> lanes = new ArrayList<>();

  /** The penalties of the last proposals. */
  private final List<GroupPenalty> proposed = new ArrayList<>();

  private final PullForecast forecast;
  private int blockLength = MOST_PROPOSALS;

  /** The share of the tolerance that the next fit aims at. */
  private double aim = 1;

  /** True if the last block ended at a problem that could not be solved. */
  private boolean stuck;

  PathMethod(Context context, GroupPenalty shape) {
    this.context = context;
    this.first = context.problem().penalty();
    this.shape = shape;
    this.strong = new StrongSet(new ColumnSource(context, shape), shape.groups());
    this.fits = new Fits(context.problem(), context.startX());
    this.newton = new HessianNewton(context, strong, fits);
    this.forecast = new PullForecast(context.problem().xLength());
    for (int g = 0; g < shape.groups().count(); g++) {
      unpenalised.set(g, shape.threshold(g) == 0 && !shape.isFixed(shape.groups().entry(g, 0)));
    }
  }

  /** Starts on a path, if its penalty is a sum over groups. */
  public static Optional<PathIteration> start(Context context) {
    return context.problem().penalty().blocks().map(sum -> new PathMethod(context, sum));
  }

  @Override
  public double[] x() {
    return fits.latest().x;
  }

  @Override
  public List<Proposal> propose(List<Problem> problems, int proved) {
    boolean failed = proved < proposed.size();
    boolean afresh = failed || proposed.isEmpty();
    if (stuck && !failed) {
      return List.of();
    }
    learn(proved, failed);
    List<GroupPenalty> block = block(problems);
    if (block.isEmpty() || isBetterLeftToOthers(block.get(0), afresh)) {
      return List.of();
    }
    renew(block, afresh, failed);

    while (proposals.size() < block.size()) {
      proposals.add(new Proposal(context.problem()));
    }
    proposed.clear();
    for (int solved = 1; solved > 0 && proposed.size() < block.size(); ) {
      solved = solveNext(block.subList(proposed.size(), block.size()));
    }
    stuck = proposed.size() < block.size();
    return proposals.subList(0, proposed.size());
  }

  /** Solves the first problem, or one on each lane, and returns how many; 0 if one fails. */
  private int solveNext(List<GroupPenalty> penalties) {
    List<? extends PathNewton> methods = newton == null ? lanes : List.of(newton);
    int done = proposed.size();
    @Nullable Iterate[] found = new Iterate[Math.min(methods.size(), penalties.size())];
    context
        .execution()
        .forEach(
            found.length,
            k -> {
              double tolerance = (done + k == 0 ? aim : 1) * context.tolerance();
              found[k] =
                  methods
                      .get(k)
                      .solve(penalties.get(k), fits.latest(), tolerance, proposals.get(done + k));
            });
    for (int k = 0; k < found.length; k++) {
      Iterate fit = found[k];
      if (fit == null) {
        return 0;
      }
      // The more entries join at each λ, the more a curve of high degree amplifies their kinks.
      boolean smooth = strong.source.layout.length() > SMOOTH_PATH * strong.variables.length;
      fits.add(fit, newton == null ? 2 : smooth ? 4 : 3);
      proposed.add(penalties.get(k));
    }
    return found.length;
  }

  /** Takes in Aᵀy of the last proposals, and goes back to the one that failed. */
  private void learn(int proved, boolean failed) {
    int last = failed ? proved : proved - 1;
    for (int k = Math.max(0, last - 1); k <= last; k++) {
      forecast.add(proposed.get(k).lambda(), proposals.get(k).adjoint());
    }
    if (failed) {
      GroupPenalty penalty = proposed.get(last);
      boolean lacksColumns =
          IntStream.range(0, strong.groups.count())
              .anyMatch(
                  g -> !strong.contains(g) && StrongSet.score(penalty, forecast.latest, g) > 1);
      aim = lacksColumns ? aim : TIGHTENING * aim;
      blockLength = Math.max(2, last > 0 ? blockLength / 2 : blockLength);
      fits.restartAt(proposals.get(last).x());
    } else if (proved > 0) {
      aim = 1;
      blockLength = Math.min(MOST_PROPOSALS, blockLength + 1);
      if (newton != null && newton.quadratic) {
        // Under a quadratic loss r and g are not kept up, but Aᵀg is the driver's Aᵀy.
        fits.keep(Math.min(2, proved));
        for (int k = 0; k < fits.last.size(); k++) {
          Vectors.copy(proposals.get(last - k).adjoint(), fits.last.get(k).z);
        }
      }
    }
  }

  /** Returns the penalties of the next block. */
  private List<GroupPenalty> block(List<Problem> problems) {
    long each = 2L * (context.problem().xLength() + context.problem().yLength());
    long room = Math.max(2, (BLOCK_VALUES + strong.stored / strong.tasks) / each);
    long length =
        forecast.isEmpty()
            ? 1
            : newton == null ? Math.min(blockLength, DESCENT_BLOCK) : Math.min(blockLength, room);
    List<GroupPenalty> block = new ArrayList<>();
    for (int k = 0; k < Math.min(length, problems.size()); k++) {
      GroupPenalty penalty = ofTheSameShape(problems.get(k).penalty());
      if (penalty == null || (k > 0 && penalty.lambda() * LONGEST_BLOCK < block.get(0).lambda())) {
        break;
      }
      block.add(penalty);
    }
    return block;
  }

  /** Returns a penalty as a sum over the first one's groups, within its bounds; or else null. */
  private @Nullable GroupPenalty ofTheSameShape(Penalty penalty) {
    boolean sameNorm = first.origin().isPresent() && first.origin().equals(penalty.origin());
    GroupPenalty sum =
        sameNorm ? shape.withLambda(penalty.lambda()) : penalty.blocks().orElse(null);
    boolean same =
        sum != null
            && sum.groups().equals(shape.groups())
            && (sum.lambda() > 0) == (shape.lambda() > 0)
            && (sum.ridge() > 0) == (shape.ridge() > 0)
            && sum.hasBounds() == shape.hasBounds();
    for (int j = 0; sum != null && same && sum.hasBounds() && j < shape.groups().count(); j++) {
      same = sum.lower(j) == shape.lower(j) && sum.upper(j) == shape.upper(j);
    }
    return same ? sum : null;
  }

  private boolean isBetterLeftToOthers(GroupPenalty next, boolean afresh) {
    // A ridge adds to the pulls, which then do not show from which λ a start has come.
    boolean unknown = forecast.isEmpty() || (afresh && shape.ridge() > 0);
    // No other method takes fewer passes over a tall matrix, however far the start is.
    double reached =
        unknown || strong.tall ? 0 : afresh ? shape.lambdaMax(forecast.latest) : forecast.lambda;
    boolean wide = context.problem().xLength() > context.problem().yLength();

    return aim < TIGHTENING * TIGHTENING / 2
        || (next.lambda() > 0 && reached > (wide ? FARTHEST_IF_WIDE : FARTHEST) * next.lambda())
        || unpenalised.cardinality() > KeptHessian.LARGEST_ORDER;
  }

  /** Renews the strong set for a block, and brings the fits and the methods up to it. */
  private void renew(List<GroupPenalty> block, boolean afresh, boolean failed) {
    GroupPenalty least = Collections.min(block, Comparator.comparingDouble(GroupPenalty::lambda));
    BitSet required = (BitSet) unpenalised.clone();
    for (Iterate fit : fits.last) {
      for (int variable : Candidates.support(fit.x)) {
        required.set(strong.groups.groupOf(variable));
      }
    }
    int count = strong.groups.count();
    boolean local = context.products().columns().access() == Columns.Access.LOCAL;
    int room =
        Math.max(
            required.cardinality(),
            local ? Math.max(LEAST_ROOM, count / MOST_PROPOSALS) : LEAST_REMOTE_ROOM);
    int[] kept = failed ? strong.members : newton == null ? new int[0] : newton.hessian.groups;
    Arrays.stream(kept).forEach(required::set);
    // Once H has a third of the groups, a pass over all costs less than a miss.
    boolean takesAll = newton != null && 3 * newton.hessian.groups.length > count;
    if (strong.tall && newton != null && newton.quadratic) {
      // H takes in the whole set, so that the fits of a block need no pass.
      takesAll &= count <= KeptHessian.LARGEST_ORDER;
      room = Math.min(room, Math.max(1, KeptHessian.LARGEST_ORDER - required.cardinality()));
    } else if (strong.tall) {
      // Each step has a pass, which gives the pulls of all columns.
      IntStream.range(0, count)
          .filter(g -> shape.threshold(g) < Double.POSITIVE_INFINITY)
          .forEach(required::set);
    }
    double bar = takesAll ? 0 : newton == null ? PROMISING_SOON : PROMISING;
    int[] added =
        strong.renew(least, required, forecast.at(least.lambda()), takesAll ? count : room, bar);
    boolean switches = newton != null && DescentNewton.suits(least, strong, x());
    while (switches && lanes.size() < Math.min(MOST_LANES, context.execution().threads())) {
      lanes.add(new DescentNewton(context, strong, fits, least));
      newton = null;
      fits.restartAt(x());
    }
    List<? extends PathNewton> methods = newton == null ? lanes : List.of(newton);
    methods.forEach(method -> method.pass.renew());
    if (afresh || switches) {
      methods.get(0).pass.evaluate(fits.latest(), null, true);
    } else if (newton != null && !newton.quadratic && !strong.tall) {
      context.countColumns(added.length);
      for (int variable : added) {
        fits.last.forEach(fit -> fit.z[variable] = strong.dot(variable, fit.g));
      }
    }
  }
}
