package dev.ell1.jobs.internal.bridge;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;

/**
 * The file that both processes map, read and written at a cursor. Every item starts at a multiple
 * of eight bytes. One buffer cannot pass 2 GB, so the file is mapped in segments.
 */
final class SharedMemory {
  /** The file grows by this many bytes at a time. Python uses the same value. */
  private static final int SEGMENT = 1 << 26;

  private final Path file;
  private final List<ByteBuffer> segments = new ArrayList<>();
  private long position;

  SharedMemory(Path file) {
    this.file = file;
  }

  void rewind() {
    position = 0;
  }

  long readLong() {
    long value = segment().getLong(offset());
    position += Long.BYTES;
    return value;
  }

  void writeLong(long value) {
    segment().putLong(offset(), value);
    position += Long.BYTES;
  }

  double[] readDoubles(int count) {
    double[] values = new double[count];
    readDoubles(values, 0, count);
    return values;
  }

  void writeDoubles(double[] values) {
    transfer(
        values.length,
        Double.BYTES,
        (part, done, now) -> part.asDoubleBuffer().put(values, done, now));
  }

  int[] readInts(int count) {
    int[] values = new int[count];
    transfer(count, Integer.BYTES, (part, done, now) -> part.asIntBuffer().get(values, done, now));
    return values;
  }

  /** Reads into a part of an array. */
  void readDoubles(double[] values, int from, int count) {
    transfer(
        count,
        Double.BYTES,
        (part, done, now) -> part.asDoubleBuffer().get(values, from + done, now));
  }

  String readText() {
    return new String(readBytes(), StandardCharsets.UTF_8);
  }

  byte[] readBytes() {
    byte[] bytes = new byte[Math.toIntExact(readLong())];
    transfer(bytes.length, 1, (part, done, now) -> part.get(bytes, done, now));
    return bytes;
  }

  void writeText(String text) {
    writeBytes(text.getBytes(StandardCharsets.UTF_8));
  }

  void writeBytes(byte[] bytes) {
    writeLong(bytes.length);
    transfer(bytes.length, 1, (part, done, now) -> part.put(bytes, done, now));
  }

  /** Moves so many items between a part of the file and an array, from an index of the array on. */
  private interface Move {
    void apply(ByteBuffer part, int done, int now);
  }

  /** Moves items of a size in bytes, one segment at a time, and leaves the cursor aligned. */
  private void transfer(int count, int size, Move move) {
    for (int done = 0; done < count; ) {
      int now = Math.min(count - done, (SEGMENT - offset()) / size);
      move.apply(segment().slice(offset(), now * size).order(ByteOrder.nativeOrder()), done, now);
      position += (long) now * size;
      done += now;
    }
    position += -position & (Long.BYTES - 1);
  }

  private int offset() {
    return (int) (position % SEGMENT);
  }

  private ByteBuffer segment() {
    int index = (int) (position / SEGMENT);
    while (segments.size() <= index) {
      segments.add(map(segments.size()).order(ByteOrder.nativeOrder()));
    }
    return segments.get(index);
  }

  /** Opens the file each time, since an interrupt closes a channel for good. */
  private ByteBuffer map(int index) {
    try (FileChannel channel =
        FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
      return channel.map(FileChannel.MapMode.READ_WRITE, (long) index * SEGMENT, SEGMENT);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
