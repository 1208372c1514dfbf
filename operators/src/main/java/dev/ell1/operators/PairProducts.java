package dev.ell1.operators;

import dev.ell1.linear.Execution;
import dev.ell1.linear.Products;

/** The products of an operator made of two others, which are opened and closed together. */
abstract class PairProducts implements Products {
  final Products first;
  final Products second;

  PairProducts(Operator a, Operator b, Execution execution) {
    first = a.open(execution);
    try {
      second = b.open(execution);
    } catch (RuntimeException | Error failure) {
      first.close();
      throw failure;
    }
  }

  @Override
  public final void close() {
    try {
      first.close();
    } finally {
      second.close();
    }
  }
}
