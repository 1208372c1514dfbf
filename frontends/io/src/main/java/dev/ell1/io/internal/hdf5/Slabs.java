package dev.ell1.io.internal.hdf5;

import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.DatasetBase;
import java.io.InputStream;
import java.nio.ByteBuffer;

/**
 * The bytes of an HDF5 dataset, fetched a slab at a time. One buffer cannot hold more than 2 GB,
 * and datasets may be larger.
 */
final class Slabs extends InputStream {
  private static final long SLAB_BYTES = 1 << 24;

  private final DatasetBase data;
  private final int[] sizes;
  private final int end;
  private ByteBuffer slab = ByteBuffer.allocate(0);
  private long next;

  Slabs(DatasetBase data) {
    this(data, 0, data.getDimensions().length == 0 ? 1 : data.getDimensions()[0]);
  }

  /** Gives only the entries whose first index is at least {@code from} and below {@code to}. */
  Slabs(DatasetBase data, int from, int to) {
    this.data = data;
    this.sizes = data.getDimensions();
    this.next = from;
    this.end = to;
  }

  private boolean fill() {
    if (slab.hasRemaining() || next >= end) {
      return slab.hasRemaining();
    }
    if (data.getSizeInBytes() <= SLAB_BYTES) {
      int stride = (int) data.getSizeInBytes() / (sizes.length == 0 ? 1 : sizes[0]);
      slab = data.getDataBuffer().duplicate().limit(end * stride).position((int) next * stride);
      next = end;
    } else {
      // Whole chunks, so that none is inflated twice.
      long step = data instanceof ChunkedDataset chunked ? chunked.getChunkDimensions()[0] : 1;
      long thickness = step * Math.max(1, SLAB_BYTES / (data.getSizeInBytes() / sizes[0] * step));
      long[] offset = new long[sizes.length];
      int[] extent = sizes.clone();
      offset[0] = next;
      extent[0] = (int) Math.min(thickness, end - next);
      slab = data.getSliceDataBuffer(offset, extent).rewind();
      next += extent[0];
    }
    return slab.hasRemaining();
  }

  @Override
  public int read() {
    return fill() ? Byte.toUnsignedInt(slab.get()) : -1;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) {
    if (!fill()) {
      return -1;
    }
    int count = Math.min(length, slab.remaining());
    slab.get(bytes, offset, count);
    return count;
  }
}
