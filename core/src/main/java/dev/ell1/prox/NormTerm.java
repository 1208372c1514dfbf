package dev.ell1.prox;

import dev.ell1.linear.Field;
import java.io.Serializable;
import java.util.Optional;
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
        .map(groups -> new GroupNorm(groups, lambda()))
        .map(sum -> norm.isNonnegative() ? sum.nonnegative() : sum);
  }

  @Override
  public Optional<Norm> origin() {
    return Optional.of(norm);
  }

  @Override
  public void checkFits(Field field, int entries) {
    Parameters.checkFits(norm, field, entries);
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
