package dev.ell1.io.internal.array;

import com.google.common.io.ByteStreams;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Reads binary numbers of one type from a stream into arrays. It never reads ahead. */
public record NumberInput(InputStream in, NumberType type, ByteBuffer chunk) {
  /** Small enough to stay in the second-level cache between the read and the decoding. */
  private static final int CHUNK_BYTES = 1 << 16;

  /** Rows transposed at a time: each column then gets whole cache lines, not single entries. */
  private static final int BLOCK_ROWS = 32;

  private static final int LEAST_BLOCK = 1 << 15;
  private static final int LARGEST_BLOCK = 1 << 21;

  public NumberInput(InputStream in, NumberType type, ByteOrder order) {
    this(in, type, ByteBuffer.allocate(CHUNK_BYTES).order(order));
  }

  /** Reads exactly this many bytes, as a buffer of the given order. */
  public static ByteBuffer bytes(InputStream in, int count, ByteOrder order) throws IOException {
    byte[] bytes = new byte[count];
    ByteStreams.readFully(in, bytes);
    return ByteBuffer.wrap(bytes).order(order);
  }

  /** Reads numbers into the start of an array. */
  @SuppressWarnings("ByteBufferBackingArray") // The chunk is allocated on the heap, at offset 0.
  public void read(double[] to, int count) throws IOException {
    for (int done = 0; done < count; ) {
      int now = Math.min(count - done, CHUNK_BYTES / type.bytes());
      ByteStreams.readFully(in, chunk.array(), 0, now * type.bytes());
      type.decode(chunk, to, done, now);
      done += now;
    }
  }

  /** Fills an array from entries whose last index runs fastest. */
  public void readRowMajor(Dense to) throws IOException {
    double[][] strips = to.strips();
    if (strips.length == 1) {
      read(strips[0], strips[0].length);
      return;
    }
    int rowLength = to.field().length(strips.length);
    int wanted = Math.max(LEAST_BLOCK / rowLength, Math.min(BLOCK_ROWS, LARGEST_BLOCK / rowLength));
    int rows = Math.max(1, Math.min(to.height(), wanted));
    double[] block = new double[rows * rowLength];
    for (int first = 0; first < to.height(); first += rows) {
      int count = Math.min(rows, to.height() - first);
      read(block, count * rowLength);
      to.putRows(block, first, count);
    }
  }

  /** Fills an array from entries whose first index runs fastest. */
  public void readColumnMajor(Dense to) throws IOException {
    readColumnMajor(to, 0, to.field().width());
  }

  /** Does the same for so many parts of each entry, from the real (0) or imaginary (1) part on. */
  public void readColumnMajor(Dense to, int firstPart, int parts) throws IOException {
    int width = to.field().width();
    int[] places = to.columnMajorPlaces();
    boolean inPlace = places == null && parts == width;
    double[] buffer = new double[inPlace ? 0 : to.height() * parts];
    for (double[] strip : to.strips()) {
      read(inPlace ? strip : buffer, to.height() * parts);
      for (int k = 0; k < buffer.length; k++) {
        int entry = places == null ? k / parts : places[k / parts];
        strip[entry * width + firstPart + k % parts] = buffer[k];
      }
    }
  }
}
