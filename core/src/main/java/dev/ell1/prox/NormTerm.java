package dev.ell1.prox;

import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import java.io.Serializable;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** What a multiple of a {@link Norm} and its ball have in common. */
public abstract class NormTerm implements Penalty, Serializable {
  private static final long serialVersionUID = 1;

  private final Norm norm;

  NormTerm(Norm norm) {
    this.norm = norm;
  }

  /** Returns the same kind of term on another norm. */
  abstract Penalty on(Norm other);

  /** Returns the norm. */
  public Norm norm() {
    return norm;
  }

  @Override
  public Optional<GroupPenalty> blocks() {
    return norm.blocks()
        .filter(this::isSumOver)
        .map(groups -> new GroupNorm(groups, lambda()))
        .map(sum -> norm.isNonnegative() ? sum.nonnegative() : sum);
  }

  /** Compares the two norms at points with all, a few and one of the entries. */
  private boolean isSumOver(Groups groups) {
    if (norm.source().getClass().getPackage() == NormTerm.class.getPackage()) {
      return true;
    }
    int width = groups.field().width();
    int length = groups.entryCount() * width;
    SplittableRandom random = new SplittableRandom(length);
    for (int stride : new int[] {1, 7, length}) {
      double[] x = new double[length];
      for (int k = 0; k < length; k += stride) {
        x[k] = norm.isFixed(k / width) ? 0 : random.nextDouble(norm.isNonnegative() ? 0 : -1, 1);
      }
      double value = norm.value(x);
      if (!(Math.abs(value - groups.value(x)) <= 1e-12 * value)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public GroupPenalty unpenalisedPart() {
    int size = norm.blocks().map(Groups::entryCount).orElse(norm.size());
    double[] weights = Vectors.of(size, j -> norm.isFree(j) ? 0 : Double.POSITIVE_INFINITY);
    GroupPenalty part = Groups.singletons(norm.field(), size).withWeights(weights).times(1);
    return norm.isNonnegative() ? part.nonnegative() : part;
  }

  @Override
  public Optional<Norm> origin() {
    return Optional.of(norm);
  }

  @Override
  public void checkFits(Field field, int entries) {
    Parameters.checkFits(norm, field, entries);
    if (norm.size() < 0) {
      norm.blocks().ifPresent(groups -> Parameters.checkFits(groups, field, entries));
    }
  }

  @Override
  public Penalty withWeights(double[] weights) {
    return on(norm.withWeights(weights));
  }

  @Override
  public Penalty real() {
    return on(norm.real());
  }

  @Override
  public Penalty nonnegative() {
    return on(norm.nonnegative());
  }

  @Override
  public boolean isNonnegative() {
    return norm.isNonnegative();
  }

  @Override
  public boolean isFree(int entry) {
    return lambda() == 0 ? !norm.isFixed(entry) : norm.isFree(entry);
  }

  @Override
  public boolean isFixed(int entry) {
    return norm.isFixed(entry);
  }

  @Override
  public int freeCount() {
    return lambda() > 0
        ? norm.freeCount()
        : (int) IntStream.range(0, norm.size()).filter(this::isFree).count();
  }
}
