package dev.ell1.certificate.internal;

import dev.ell1.prox.Penalty;
import java.util.BitSet;
import java.util.function.IntPredicate;

/** The entries of x that can rise or fall for ever at no cost. */
final class FreeEntries {
  private final BitSet rising = new BitSet();
  private final BitSet falling = new BitSet();
  private final int[] oneSided;

  private FreeEntries(int count, IntPredicate rises, IntPredicate falls) {
    for (int j = 0; j < count; j++) {
      rising.set(j, rises.test(j));
      falling.set(j, falls.test(j));
    }
    BitSet either = (BitSet) rising.clone();
    either.xor(falling);
    this.oneSided = either.stream().toArray();
  }

  /** Returns the unpenalised entries, of the given number in all. */
  static FreeEntries of(Penalty penalty, int count) {
    return new FreeEntries(count, penalty::isFreeUpwards, penalty::isFreeDownwards);
  }

  /** Returns the entries that would be free if the penalty only forbade, and cost nothing. */
  static FreeEntries movable(Penalty penalty, int count) {
    boolean signed = !penalty.isNonnegative();
    return new FreeEntries(count, j -> !penalty.isFixed(j), j -> signed && !penalty.isFixed(j));
  }

  /** Returns the entries that are free one way only. They are real. */
  int[] oneSided() {
    return oneSided;
  }

  /** Returns 1 if an entry is only free to rise, −1 if it is only free to fall, and else 0. */
  int side(int entry) {
    return (rising.get(entry) ? 1 : 0) - (falling.get(entry) ? 1 : 0);
  }

  /** Returns the entries that are free both ways, and the others where x is on their free side. */
  BitSet inUse(double[] x) {
    BitSet used = (BitSet) rising.clone();
    used.and(falling);
    for (int j : oneSided) {
      used.set(j, side(j) * x[j] > 0);
    }
    return used;
  }
}
