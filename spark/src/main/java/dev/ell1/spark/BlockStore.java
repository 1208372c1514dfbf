package dev.ell1.spark;

import static dev.ell1.input.BadInputException.check;

import com.google.common.primitives.Doubles;
import dev.ell1.input.BadInputException;
import dev.ell1.linear.Execution;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * A numbered list of vectors, cached on the executors, and the passes over it. It does not know
 * whether they are rows or columns: {@link #dots} is Ax for the first and Aᵀy for the second.
 */
final class BlockStore implements AutoCloseable {
  /** The argument of a pass that needs no value for each vector. */
  static final double[] NO_VALUES = {};

  /** The longest array that every JVM allows. */
  private static final int MOST_VECTORS = Integer.MAX_VALUE - 8;

  /** The blocks of one partition, to be walked once. */
  interface Blocks {
    void forEach(Share.Visitor visitor);
  }

  /** One task of a pass. Whatever it captures is sent to every executor. */
  interface Task<R> extends Serializable {
    R run(Blocks blocks);
  }

  private final JavaRDD<Tuple2<Receipt, Block>> cached;
  private final AtomicLong passes = new AtomicLong(1);
  private final List<Receipt> receipts = new ArrayList<>();
  private final long[][] fingerprints;
  private final int[] starts;
  private final int length;
  private volatile boolean closed;

  private BlockStore(JavaRDD<Tuple2<Receipt, Block>> cached, String noun) {
    this.cached = cached;
    List<Receipt[]> partitions =
        Jobs.collect(cached.mapPartitions(BlockStore::receiptsOf), Execution.serial());
    partitions.forEach(partition -> receipts.addAll(List.of(partition)));
    length = checkedLength(receipts, noun);
    fingerprints = new long[partitions.size()][];
    starts = new int[partitions.size() + 1];
    for (int p = 0; p < partitions.size(); p++) {
      fingerprints[p] = Stream.of(partitions.get(p)).mapToLong(r -> r.fingerprint).toArray();
      starts[p + 1] = starts[p] + Stream.of(partitions.get(p)).mapToInt(r -> r.count).sum();
    }
  }

  /**
   * Reads, checks and caches the records in one pass.
   *
   * @param noun the word that begins a message about one vector
   */
  static BlockStore read(JavaRDD<Row> records, String noun, @Nullable SparseVector offset) {
    JavaRDD<Tuple2<Receipt, Block>> cached =
        records
            .mapPartitions(partition -> new BlockReader(partition, offset))
            .setName("ell1 matrix")
            .persist(StorageLevel.MEMORY_AND_DISK());
    try {
      return new BlockStore(cached, noun);
    } catch (RuntimeException failure) {
      release(cached);
      throw failure;
    }
  }

  private static Iterator<Receipt[]> receiptsOf(Iterator<Tuple2<Receipt, Block>> partition) {
    List<Receipt> found = new ArrayList<>();
    partition.forEachRemaining(entry -> found.add(entry._1()));
    return Collections.singleton(found.toArray(Receipt[]::new)).iterator();
  }

  private static int checkedLength(List<Receipt> receipts, String noun) {
    check(!receipts.isEmpty(), "The data has no vectors; it needs at least one.");
    String template = "%s %s (counting from 0) %s.";
    int length = receipts.get(0).length;
    long number = 0;
    for (Receipt receipt : receipts) {
      if (receipt.length >= 0 && receipt.length != length) {
        throw new BadInputException(
            template.formatted(noun, number, BlockReader.wrongLength(receipt.length, length)));
      }
      number += receipt.count;
      check(receipt.fault == null, template, noun, number, receipt.fault);
    }
    check(length > 0, "The vectors have no values; they need at least one.");
    check(number <= MOST_VECTORS, "There are %s vectors; the limit is %s.", number, MOST_VECTORS);
    return length;
  }

  /** Returns the number of vectors. */
  int count() {
    return starts[starts.length - 1];
  }

  /** Returns the length of each vector. */
  int length() {
    return length;
  }

  long stored() {
    return receipts.stream().mapToLong(receipt -> receipt.stored).sum();
  }

  double[] labels() {
    return Doubles.concat(receipts.stream().map(r -> r.labels).toArray(double[][]::new));
  }

  double[] rootWeights() {
    return Doubles.concat(receipts.stream().map(r -> r.rootWeights).toArray(double[][]::new));
  }

  long passes() {
    return passes.get();
  }

  /** Returns the inner product of each vector with the operand. */
  double[] dots(double[] operand, Execution execution) {
    Vector packed = org.apache.spark.ml.linalg.Vectors.dense(operand).compressed();
    if (packed.numActives() == 0) {
      return new double[count()];
    }
    Task<double[]> task =
        blocks -> {
          double[] dense = packed.toArray();
          List<double[]> parts = new ArrayList<>();
          blocks.forEach((block, first, none) -> parts.add(block.dots(packed, dense)));
          return Doubles.concat(parts.toArray(double[][]::new));
        };
    return Doubles.concat(collect(task, execution).toArray(double[][]::new));
  }

  /** Returns Σ factors[i]·vector(i). */
  double[] combination(double[] factors, Execution execution) {
    int size = length;
    Task<double[]> task =
        blocks -> {
          double[] sum = new double[size];
          blocks.forEach((block, first, own) -> block.addCombination(own, sum));
          return sum;
        };
    return sum(task, size, factors, execution);
  }

  /** Makes a pass, and returns the result of each partition in order. */
  <R> List<R> collect(Task<R> task, Execution execution) {
    return Jobs.collect(pass(task, NO_VALUES), execution);
  }

  /**
   * Makes a pass, and returns the sum of the partitions' results.
   *
   * @param values one for each vector; a task is sent only those of its own
   */
  double[] sum(Task<double[]> task, int size, double[] values, Execution execution) {
    return OrderedSum.of(pass(task, values), size, execution);
  }

  private <R> JavaRDD<R> pass(Task<R> task, double[] values) {
    checkOpen();
    passes.incrementAndGet();
    List<Share> shares = new ArrayList<>();
    for (int p = 0; p < fingerprints.length; p++) {
      double[] slice =
          values.length == 0 ? values : Arrays.copyOfRange(values, starts[p], starts[p + 1]);
      shares.add(new Share(p, fingerprints[p], starts[p], slice));
    }
    return cached.zipPartitions(
        JavaSparkContext.fromSparkContext(cached.context()).parallelize(shares, shares.size()),
        (partition, one) -> {
          Share share = one.next();
          R result = task.run(visitor -> share.walk(partition, visitor));
          return Collections.singleton(result).iterator();
        });
  }

  void checkOpen() {
    check(!closed, "The Spark matrix has been closed. Close it after the last solve.");
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      release(cached);
    }
  }

  private static void release(JavaRDD<?> cached) {
    if (!cached.context().isStopped()) {
      Jobs.release(() -> cached.unpersist(false));
    }
  }
}
