package dev.ell1.spark.internal.store;

import dev.ell1.linear.Column;
import dev.ell1.spark.internal.block.Block;
import dev.ell1.spark.internal.block.BlockBuilder;
import dev.ell1.spark.internal.block.VectorViews;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.stream.DoubleStream;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Checks the records of one partition, and packs them into blocks. A record holds a vector, then
 * perhaps a label, then perhaps a weight w. What is stored is √w·(vector − offset).
 *
 * <p>A bad record ends the partition and is reported in the last summary. Throwing would make Spark
 * retry the task, and only the driver can tell the record's number.
 */
final class BlockReader implements Iterator<Tuple2<BlockSummary, Block>> {
  /** 2⁶⁴ divided by the golden ratio. */
  private static final long MIXER = 0x9E3779B97F4A7C15L;

  private final Iterator<Row> records;
  private final @Nullable SparseVector offset;
  private int length = -1;
  private long fingerprint;
  private @Nullable String fault;

  BlockReader(Iterator<Row> records, @Nullable SparseVector offset) {
    this.records = records;
    this.offset = offset;
  }

  @Override
  public boolean hasNext() {
    return fault == null && records.hasNext();
  }

  @Override
  public Tuple2<BlockSummary, Block> next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    BlockBuilder builder = new BlockBuilder();
    DoubleStream.Builder labels = DoubleStream.builder();
    DoubleStream.Builder rootWeights = DoubleStream.builder();
    try {
      while (!builder.isFull() && records.hasNext()) {
        Row record = records.next();
        Vector vector = vectorOf(record);
        double label = record.size() > 1 ? number(record, 1, "label") : 0;
        double rootWeight = record.size() > 2 ? Math.sqrt(weightOf(record)) : 1;
        builder.add(checkedCopy(vector, rootWeight));
        if (record.size() > 1) {
          labels.add(label);
        }
        if (record.size() > 2) {
          rootWeights.add(rootWeight);
        }
      }
    } catch (Fault found) {
      fault = found.getMessage();
    }
    Block block = builder.build(length);
    double[] roots = rootWeights.build().toArray();
    return new Tuple2<>(
        new BlockSummary(block, length, fingerprint, labels.build().toArray(), roots, fault),
        block);
  }

  static String wrongLength(int found, int expected) {
    return "has %s values, but those before it have %s; all must have one length"
        .formatted(found, expected);
  }

  private Vector vectorOf(Row record) throws Fault {
    if (record.isNullAt(0)) {
      throw new Fault("is null; drop it or fill it in");
    }
    Vector vector = Records.vector(record.get(0));
    if (length >= 0 && vector.size() != length) {
      throw new Fault(wrongLength(vector.size(), length));
    }
    length = vector.size();
    return vector;
  }

  private double weightOf(Row record) throws Fault {
    double weight = number(record, 2, "weight");
    if (weight < 0) {
      throw new Fault("has the weight " + weight + "; it must be 0 or more");
    }
    return weight;
  }

  private double number(Row record, int field, String name) throws Fault {
    if (record.isNullAt(field) || !Double.isFinite(record.getDouble(field))) {
      throw new Fault("has the " + name + " " + record.get(field) + "; it must be a finite number");
    }
    fingerprint = mix(fingerprint, Double.doubleToRawLongBits(record.getDouble(field)));
    return record.getDouble(field);
  }

  /** Copies, since a source may reuse its arrays. */
  private Column checkedCopy(Vector vector, double factor) throws Fault {
    Column view = VectorViews.of(vector);
    long hash = mix(fingerprint, view.size());
    for (int k = 0; k < view.size(); k++) {
      double value = view.value(k);
      if (!Double.isFinite(value)) {
        throw new Fault(
            "has %s at index %s; every value must be finite".formatted(value, view.position(k)));
      }
      hash = mix(hash, Double.doubleToRawLongBits(value) + view.position(k));
    }
    fingerprint = hash;
    return (offset != null ? VectorViews.difference(vector, offset) : view).times(factor);
  }

  private static long mix(long hash, long bits) {
    return (Long.rotateLeft(hash, 23) ^ bits) * MIXER;
  }

  /** What is wrong with a record. The driver puts the record's number before the message. */
  private static final class Fault extends Exception {
    private static final long serialVersionUID = 1;

    Fault(String predicate) {
      super(predicate);
    }
  }
}
