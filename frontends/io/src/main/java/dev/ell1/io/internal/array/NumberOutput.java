package dev.ell1.io.internal.array;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Writes little-endian binary numbers to a stream, through a buffer that must be flushed. */
public final class NumberOutput {
  private final OutputStream out;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);

  public NumberOutput(OutputStream out) {
    this.out = out;
  }

  public void putBytes(byte[] bytes) throws IOException {
    flush();
    out.write(bytes);
  }

  public void putInts(int... values) throws IOException {
    for (int value : values) {
      room().putInt(value);
    }
  }

  /** Writes every {@code step}-th value from {@code first} on. */
  public void putDoubles(double[] values, int first, int step) throws IOException {
    for (int k = first; k < values.length; k += step) {
      room().putDouble(values[k]);
    }
  }

  /** Writes an array's entries with the last index running fastest. */
  public void putRowMajor(Dense array) throws IOException {
    int width = array.field().width();
    for (int i = 0; i < array.height(); i++) {
      for (double[] strip : array.strips()) {
        for (int part = 0; part < width; part++) {
          room().putDouble(strip[i * width + part]);
        }
      }
    }
  }

  /** Writes the real (0) or imaginary (1) parts with the first index running fastest. */
  public void putColumnMajorPart(Dense array, int part) throws IOException {
    int width = array.field().width();
    int[] places = array.columnMajorPlaces();
    for (double[] strip : array.strips()) {
      for (int k = 0; k < array.height(); k++) {
        room().putDouble(strip[(places == null ? k : places[k]) * width + part]);
      }
    }
  }

  /** Writes each entry as two floats, with the first index running fastest. */
  public void putColumnMajorComplexFloats(Dense array) throws IOException {
    int width = array.field().width();
    int[] places = array.columnMajorPlaces();
    for (double[] strip : array.strips()) {
      for (int k = 0; k < array.height(); k++) {
        int at = (places == null ? k : places[k]) * width;
        room().putFloat((float) strip[at]).putFloat(width == 1 ? 0 : (float) strip[at + 1]);
      }
    }
  }

  private ByteBuffer room() throws IOException {
    if (buffer.remaining() < Double.BYTES) {
      flush();
    }
    return buffer;
  }

  public void flush() throws IOException {
    out.write(buffer.array(), 0, buffer.position());
    buffer.clear();
  }
}
