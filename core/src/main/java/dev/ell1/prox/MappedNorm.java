package dev.ell1.prox;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A real norm on some of the entries of another, whose others are 0, and on unpenalised entries
 * after those.
 *
 * @param places the entry of the inner norm for each of the first entries
 */
@SuppressWarnings("ArrayRecordComponent") // Two are equal only if they share their places.
record MappedNorm(Norm inner, int innerSize, int[] places, int appended)
    implements Norm, Serializable {

  @Override
  public double value(double[] x) {
    return inner.value(spread(x));
  }

  @Override
  public double dual(double[] z) {
    return inner.dual(spread(z));
  }

  @Override
  public void prox(double[] v, double step, double[] out) {
    double[] whole = spread(v);
    inner.prox(whole, step, whole);
    Arrays.setAll(out, j -> j < places.length ? whole[places[j]] : v[j]);
  }

  private double[] spread(double[] v) {
    double[] whole = new double[innerSize];
    for (int j = 0; j < places.length; j++) {
      whole[places[j]] = v[j];
    }
    return whole;
  }

  /** A restriction has no blocks, since it is a working set already. */
  @Override
  public Optional<Groups> blocks() {
    return appended == 0
        ? Optional.empty()
        : inner.blocks().map(groups -> groups.followedByFree(innerSize, appended));
  }

  @Override
  public Norm source() {
    return inner.source();
  }

  @Override
  public int size() {
    return places.length + appended;
  }

  @Override
  public boolean isFree(int entry) {
    return entry >= places.length || inner.isFree(places[entry]);
  }

  @Override
  public int freeCount() {
    return (int) IntStream.range(0, size()).filter(this::isFree).count();
  }

  @Override
  public boolean isFixed(int entry) {
    return entry < places.length && inner.isFixed(places[entry]);
  }

  @Override
  public boolean isNonnegative() {
    return inner.isNonnegative();
  }

  @Override
  public String toString() {
    return Parameters.describe(inner);
  }
}
