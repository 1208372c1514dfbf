package dev.ell1.jobs.internal.bridge;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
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
    for (int done = 0; done < count; ) {
      DoubleBuffer part = next((long) Double.BYTES * (count - done)).asDoubleBuffer();
      part.get(values, done, part.capacity());
      done += part.capacity();
    }
    return values;
  }

  void writeDoubles(double[] values) {
    for (int done = 0; done < values.length; ) {
      DoubleBuffer part = next((long) Double.BYTES * (values.length - done)).asDoubleBuffer();
      part.put(values, done, part.capacity());
      done += part.capacity();
    }
  }

  int[] readInts(int count) {
    int[] values = new int[count];
    for (int done = 0; done < count; ) {
      IntBuffer part = next((long) Integer.BYTES * (count - done)).asIntBuffer();
      part.get(values, done, part.capacity());
      done += part.capacity();
    }
    align();
    return values;
  }

  String readText() {
    byte[] bytes = new byte[Math.toIntExact(readLong())];
    for (int done = 0; done < bytes.length; ) {
      ByteBuffer part = next(bytes.length - done);
      part.get(bytes, done, part.capacity());
      done += part.capacity();
    }
    align();
    return new String(bytes, StandardCharsets.UTF_8);
  }

  void writeText(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    writeLong(bytes.length);
    for (int done = 0; done < bytes.length; ) {
      ByteBuffer part = next(bytes.length - done);
      part.put(bytes, done, part.capacity());
      done += part.capacity();
    }
    align();
  }

  private void align() {
    position += -position & (Long.BYTES - 1);
  }

  /** Returns the next bytes, as many as lie in one segment, and moves the cursor past them. */
  private ByteBuffer next(long wanted) {
    int length = (int) Math.min(wanted, SEGMENT - offset());
    ByteBuffer part = segment().slice(offset(), length).order(ByteOrder.nativeOrder());
    position += length;
    return part;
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
