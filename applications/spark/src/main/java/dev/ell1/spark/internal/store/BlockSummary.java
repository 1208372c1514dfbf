package dev.ell1.spark.internal.store;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What the driver learns of one block. Kryo's own serializers do not take records.
 *
 * @param length that of the partition's first vector, or −1 if that was no vector
 * @param fingerprint a hash of all that the partition has held so far, and of whether it goes on
 * @param numbers for each number that a record has after its vector, one value a vector
 * @param fault what is wrong with the vector that follows the block, if reading ended there
 */
@DefaultSerializer(JavaSerializer.class)
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record BlockSummary(
    int count,
    long stored,
    int length,
    long fingerprint,
    double[][] numbers,
    @Nullable String fault)
    implements Serializable {}
