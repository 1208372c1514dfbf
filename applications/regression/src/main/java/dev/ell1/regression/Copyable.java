package dev.ell1.regression;

import java.util.function.Consumer;

/** An immutable value of type T, whose fields are written only on a fresh copy. */
abstract class Copyable<T> implements Cloneable {
  /** Returns a copy with a change. */
  @SuppressWarnings("unchecked") // Each subclass names itself as T.
  final T with(Consumer<T> change) {
    try {
      T copy = (T) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException impossible) {
      throw new AssertionError(impossible);
    }
  }
}
