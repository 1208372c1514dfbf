package dev.ell1.io.internal.matlab;

import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.DatasetBase;
import java.io.InputStream;
import java.nio.ByteBuffer;

/**
 * The bytes of an HDF5 dataset, fetched a slab at a time. One buffer cannot hold more than 2 GB,
 * and larger variables are what version 7.3 is for.
 */
final class Slabs extends InputStream {
  private static final long SLAB_BYTES = 1 << 24;

  private final DatasetBase data;
  private final int[] sizes;
  private ByteBuffer slab = ByteBuffer.allocate(0);
  private long next;

  Slabs(DatasetBase data) {
    this.data = data;
    this.sizes = data.getDimensions();
  }

  private boolean fill() {
    if (!slab.hasRemaining() && next == 0 && data.getSizeInBytes() <= SLAB_BYTES) {
      slab = data.getDataBuffer().duplicate().rewind();
      next = Long.MAX_VALUE;
    } else if (!slab.hasRemaining() && sizes.length > 0 && next < sizes[0]) {
      // Whole chunks, so that none is inflated twice.
      long step = data instanceof ChunkedDataset chunked ? chunked.getChunkDimensions()[0] : 1;
      long thickness = step * Math.max(1, SLAB_BYTES / (data.getSizeInBytes() / sizes[0] * step));
      long[] offset = new long[sizes.length];
      int[] extent = sizes.clone();
      offset[0] = next;
      extent[0] = (int) Math.min(thickness, sizes[0] - next);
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
