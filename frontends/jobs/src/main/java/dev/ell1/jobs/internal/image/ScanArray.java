package dev.ell1.jobs.internal.image;

import static dev.ell1.input.BadInputException.check;

import com.google.common.primitives.Doubles;
import dev.ell1.io.DataArray;
import dev.ell1.io.FileFormat;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A file's array of k-space, maps, a mask or a trajectory, seen along the axes that BART has. */
final class ScanArray {
  /** The roles of axes. The first three are those of space. */
  static final int SPACE = 3;

  static final int COIL = 3;
  static final int SET = 4;
  static final int SLICE = 13;

  /**
   * In k-space, an index in the outer half of an axis has less than this share of the top energy.
   */
  private static final double OUTER_ENERGY = 0.05;

  /** Spokes all cross the centre, so most have at least this share of the top energy. */
  private static final double SPOKE_ENERGY = 0.2;

  /** A shorter axis says too little by its energy. */
  private static final int TELLING_LENGTH = 8;

  final DataArray array;
  private final double[] values;
  private final int[] sides = new int[SLICE + 1];

  /** The entries between neighbours, and 0 along a side of 1, which is so repeated at will. */
  private final int[] strides = new int[SLICE + 1];

  /** The role of each axis of the array whose side is above 1. */
  private final int[] roles;

  private ScanArray(DataArray array, double[] values, int[] roles) {
    this.array = array;
    this.values = values;
    this.roles = roles;
    int[] shape = squeezed(array.shape());
    Arrays.fill(sides, 1);
    for (int axis = shape.length - 1, stride = 1; axis >= 0; stride *= shape[axis--]) {
      sides[roles[axis]] = shape[axis];
      strides[roles[axis]] = stride;
    }
  }

  /** Takes the role of each axis whose side is above 1. */
  static ScanArray of(DataArray array, int... roles) {
    return new ScanArray(array, complexValues(array), roles);
  }

  private static double[] complexValues(DataArray array) {
    return array.field() == Field.COMPLEX
        ? array.flatten()
        : Field.COMPLEX.fromReal(array.flatten());
  }

  static int[] squeezed(int[] shape) {
    return Arrays.stream(shape).filter(side -> side != 1).toArray();
  }

  /** Gives each axis the role that it has in BART. */
  static ScanArray ofBart(DataArray array) {
    int[] shape = array.shape();
    int[] roles = IntStream.range(0, shape.length).filter(axis -> shape[axis] > 1).toArray();
    for (int role : roles) {
      check(
          role <= SET || role == SLICE,
          "%s is %s, but ell1 takes BART's axes 0 to 4 and 13: space, coils, sets of maps and slices. Cut axis %s with bart slice, or move it to 13 with bart transpose.",
          array.source(),
          array,
          role);
    }
    return of(array, roles);
  }

  /**
   * Outside BART, the coils are along the shorter of the first and last axes, unless the energy
   * falls along all three as it does in a volume. Of four axes, the first two may be slices and
   * coils.
   */
  static ScanArray ofKSpace(DataArray array) {
    if (array.isFrom(FileFormat.CFL)) {
      return ofBart(array);
    }
    int[] shape = squeezed(array.shape());
    check(
        shape.length >= 2 && shape.length <= 4,
        "%s is %s, but k-space has two or three axes of space, and perhaps one of coils.",
        array.source(),
        array);
    ScanArray plain = of(array, IntStream.range(0, shape.length).toArray());
    boolean last = shape[shape.length - 1] < shape[0];
    int[] roles;
    if (shape.length == 2 || (shape.length == 3 && IntStream.range(0, 3).allMatch(plain::falls))) {
      roles = plain.roles;
    } else if (shape.length == 3) {
      roles = last ? new int[] {0, 1, COIL} : new int[] {COIL, 0, 1};
    } else if (!plain.falls(0) && !plain.falls(1) && plain.falls(2) && plain.falls(3)) {
      roles = new int[] {SLICE, COIL, 0, 1};
    } else {
      boolean first = plain.falls(0) == plain.falls(3) ? !last : plain.falls(3);
      roles = first ? new int[] {COIL, 0, 1, 2} : new int[] {0, 1, 2, COIL};
    }
    return new ScanArray(array, plain.values, roles);
  }

  /** Takes the coils from the end that the other axes, with the given sides, leave to them. */
  static ScanArray around(DataArray array, int[] space) {
    int[] shape = squeezed(array.shape());
    int[] roles = IntStream.range(0, shape.length).toArray();
    if (shape.length > space.length && shape.length <= COIL + 1) {
      boolean last = Arrays.equals(space, Arrays.copyOf(shape, space.length));
      Arrays.setAll(
          roles, axis -> axis == (last ? shape.length - 1 : 0) ? COIL : last ? axis : axis - 1);
    }
    check(
        shape.length <= COIL + 1,
        "%s is %s, which is too many axes. Save it as .cfl.",
        array.source(),
        array);
    return of(array, roles);
  }

  /** Returns another array of this shape, with the same roles. */
  ScanArray like(DataArray other) {
    return of(other, roles);
  }

  int side(int role) {
    return sides[role];
  }

  /** Returns the three sides of space. */
  int[] space() {
    return Arrays.copyOf(sides, SPACE);
  }

  /** Returns the complex array of each coil, repeated where needed to fill a space. */
  double[][] coils(int[] space, int set, int slice) {
    double[][] coils = new double[sides[COIL]][2 * space[0] * space[1] * space[2]];
    for (int c = 0; c < coils.length; c++) {
      int p = 0;
      for (int row = 0; row < space[0] * space[1]; row++) {
        int at = c * strides[COIL] + set * strides[SET] + slice * strides[SLICE];
        at += row / space[1] * strides[0] + row % space[1] * strides[1];
        for (int k = 0; k < space[2]; k++, at += strides[2]) {
          coils[c][p++] = values[2 * at];
          coils[c][p++] = values[2 * at + 1];
        }
      }
    }
    return coils;
  }

  /** Returns the energy at each index of an axis, as a share of the largest. */
  private double[] energies(int role) {
    double[] energies = new double[sides[role]];
    double unit = Math.max(Vectors.normInf(values, Field.REAL), Double.MIN_NORMAL);
    int run = strides[role] == 0 ? values.length : 2 * strides[role];
    for (int start = 0, index = 0;
        start < values.length;
        start += run, index = index + 1 < energies.length ? index + 1 : 0) {
      for (int p = start; p < start + run; p++) {
        energies[index] += (values[p] / unit) * (values[p] / unit);
      }
    }
    Vectors.scale(1 / Doubles.max(energies), energies, energies);
    return energies;
  }

  private boolean falls(int role) {
    double[] energies = energies(role);
    int n = energies.length;
    return n >= TELLING_LENGTH
        && IntStream.range(0, n)
            .allMatch(k -> 4 * Math.abs(k - n / 2) <= n || energies[k] < OUTER_ENERGY);
  }

  /** Returns true if the energy has a peak along one axis of space, and is level along another. */
  boolean looksLikeSpokes() {
    double[][] sorted =
        IntStream.range(0, SPACE)
            .filter(role -> sides[role] >= TELLING_LENGTH)
            .mapToObj(role -> Arrays.stream(energies(role)).sorted().toArray())
            .toArray(double[][]::new);
    return Arrays.stream(sorted).anyMatch(e -> e[e.length / 4] >= SPOKE_ENERGY)
        && Arrays.stream(sorted).anyMatch(e -> e[3 * e.length / 4] < OUTER_ENERGY);
  }
}
