package dev.ell1.imaging;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** The three sides of an array whose last index runs fastest. A picture has the depth 1. */
record Voxels(int depth, int height, int width) {
  static final int AXES = 3;

  /** Takes up to three sides. */
  static Voxels of(int... shape) {
    return of(axis -> axis + shape.length < AXES ? 1 : shape[axis + shape.length - AXES]);
  }

  static Voxels of(IntUnaryOperator side) {
    return new Voxels(side.applyAsInt(0), side.applyAsInt(1), side.applyAsInt(2));
  }

  int side(int axis) {
    return axis == 0 ? depth : axis == 1 ? height : width;
  }

  int[] shape() {
    return new int[] {depth, height, width};
  }

  /** Returns the number of sides above 1. */
  int rank() {
    return (int) Arrays.stream(shape()).filter(side -> side > 1).count();
  }

  int size() {
    return depth * height * width;
  }

  /** Returns the index of a place along one axis. */
  int index(int place, int axis) {
    return axis == 0 ? place / width / height : axis == 1 ? place / width % height : place % width;
  }

  /** Returns that index less the centre's, ⌊side/2⌋. */
  int centred(int place, int axis) {
    return index(place, axis) - side(axis) / 2;
  }

  /** Returns the place with the given indices, which wrap around. */
  int place(IntUnaryOperator index) {
    int plane = Math.floorMod(index.applyAsInt(0), depth);
    int row = Math.floorMod(index.applyAsInt(1), height);
    return (plane * height + row) * width + Math.floorMod(index.applyAsInt(2), width);
  }

  /** Returns the turns that a frequency makes between the first pixel and the given one. */
  double turns(IntUnaryOperator frequency, int pixel) {
    double turns = 0;
    for (int axis = 0; axis < AXES; axis++) {
      turns +=
          (double) ((long) frequency.applyAsInt(axis) * index(pixel, axis) % side(axis))
              / side(axis);
    }
    return turns;
  }
}
