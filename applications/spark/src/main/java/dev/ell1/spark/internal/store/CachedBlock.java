package dev.ell1.spark.internal.store;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import dev.ell1.operators.Matrix;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Some vectors of a partition. Kryo's own serializers take neither this record nor a sparse matrix.
 *
 * @param length that of the partition's first vector, or −1 if that was no vector
 * @param fingerprint a hash of all that the partition has held so far, and of whether it goes on
 * @param numbers for each number that a record has after its vector, one value a vector
 * @param fault what is wrong with the vector that follows the block, if reading ended there
 * @param matrix has the vectors as its columns; it is null after a fault, and on the driver
 */
@DefaultSerializer(JavaSerializer.class)
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record CachedBlock(
    int count,
    long stored,
    int length,
    long fingerprint,
    double[][] numbers,
    @Nullable String fault,
    @Nullable Matrix matrix)
    implements Serializable {
  /** Returns what the driver learns of this block. */
  CachedBlock summary() {
    return new CachedBlock(count, stored, length, fingerprint, numbers, fault, null);
  }
}
