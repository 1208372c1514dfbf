package dev.ell1.certificate.internal;

import dev.ell1.prox.GroupPenalty;
import dev.ell1.prox.Penalty;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The entries of x that can rise or fall for ever at no cost. */
final class FreeEntries {
  /** A bound this many times |xⱼ| away would multiply the rounding of (Aᴴy)ⱼ in the dual value. */
  static final double FAR = 100;

  /** The entries that are free one way only. They are real. */
  final int[] oneSided;

  private final BitSet rising = new BitSet();
  private final BitSet falling = new BitSet();
  private final @Nullable GroupPenalty box;

  private FreeEntries(
      int count, IntPredicate rises, IntPredicate falls, @Nullable GroupPenalty box) {
    this.box = box;
    for (int j = 0; j < count; j++) {
      rising.set(j, rises.test(j));
      falling.set(j, falls.test(j));
    }
    BitSet either = (BitSet) rising.clone();
    either.xor(falling);
    this.oneSided = either.stream().toArray();
  }

  /** Returns the unpenalised entries, of the given number in all. */
  static FreeEntries of(Penalty penalty, @Nullable GroupPenalty box, int count) {
    return new FreeEntries(count, penalty::isFreeUpwards, penalty::isFreeDownwards, box);
  }

  /** Returns the entries that would be free if the penalty only forbade, and cost nothing. */
  static FreeEntries movable(Penalty penalty, int count) {
    boolean signed = !penalty.isNonnegative();
    return new FreeEntries(
        count, j -> !penalty.isFixed(j), j -> signed && !penalty.isFixed(j), null);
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
    for (int j = 0; box != null && j < x.length; j++) {
      if (isAsGoodAsFree(box, x, j)) {
        used.set(j);
      }
    }
    return used;
  }

  /** Returns true if some entry is free, or is as good as free at this x. */
  static boolean exist(Penalty penalty, @Nullable GroupPenalty box, double[] x) {
    return penalty.freeCount() > 0
        || (box != null && IntStream.range(0, x.length).anyMatch(j -> isAsGoodAsFree(box, x, j)));
  }

  /** An unpenalised entry far from its bounds is best treated as if it had none. */
  private static boolean isAsGoodAsFree(GroupPenalty box, double[] x, int j) {
    int group = box.groups().groupOf(j);
    return x[j] != 0
        && box.threshold(group) + box.curvature(group) == 0
        && Math.min(box.upper(j), -box.lower(j)) > FAR * Math.abs(x[j]);
  }
}
