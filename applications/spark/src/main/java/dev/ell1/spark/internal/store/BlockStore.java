package dev.ell1.spark.internal.store;

import static dev.ell1.input.BadInputException.check;

import com.google.common.primitives.Doubles;
import dev.ell1.input.BadInputException;
import dev.ell1.linear.Column;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Vectors;
import dev.ell1.spark.internal.block.Block;
import dev.ell1.spark.internal.block.BlockBuilder;
import dev.ell1.spark.internal.job.Jobs;
import dev.ell1.spark.internal.job.OrderedSum;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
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
public final class BlockStore implements AutoCloseable {
  /** The argument of a pass that needs no value for each vector. */
  public static final double[] NO_VALUES = {};

  /** The longest array that every JVM allows. */
  private static final int MOST_VECTORS = Integer.MAX_VALUE - 8;

  /** The blocks of one partition, to be walked once. */
  public interface Blocks {
    void forEach(PartitionSlice.Visitor visitor);
  }

  /** One task of a pass. Whatever it captures is sent to every executor. */
  public interface Task<R> extends Serializable {
    R run(Blocks blocks);
  }

  /** Picks or makes vectors from a block, given the number of its first vector. */
  public interface Picker extends Serializable {
    Stream<Column> pick(Block block, int first);
  }

  private final JavaRDD<Tuple2<BlockSummary, Block>> cached;
  private final AtomicLong passes = new AtomicLong(1);
  private final List<BlockSummary> summaries = new ArrayList<>();
  private final long[][] fingerprints;
  private final int[] starts;
  private final int length;
  private volatile boolean closed;

  private BlockStore(JavaRDD<Tuple2<BlockSummary, Block>> cached, String noun) {
    this.cached = cached;
    List<BlockSummary[]> partitions =
        Jobs.collect(cached.mapPartitions(BlockStore::summariesOf), Execution.serial());
    partitions.forEach(partition -> summaries.addAll(List.of(partition)));
    length = checkedLength(summaries, noun);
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
  public static BlockStore read(JavaRDD<Row> records, String noun, @Nullable SparseVector offset) {
    // Before the reading, since a checkpoint that came later could hold the rows in another order.
    Jobs.completeCheckpoints(records);
    JavaRDD<Tuple2<BlockSummary, Block>> cached =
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

  private static Iterator<BlockSummary[]> summariesOf(
      Iterator<Tuple2<BlockSummary, Block>> partition) {
    List<BlockSummary> found = new ArrayList<>();
    partition.forEachRemaining(entry -> found.add(entry._1()));
    return Collections.singleton(found.toArray(BlockSummary[]::new)).iterator();
  }

  private static int checkedLength(List<BlockSummary> summaries, String noun) {
    check(!summaries.isEmpty(), "The data has no vectors; it needs at least one.");
    String template = "%s %s (counting from 0) %s.";
    int length = summaries.get(0).length;
    long number = 0;
    for (BlockSummary summary : summaries) {
      if (summary.length >= 0 && summary.length != length) {
        throw new BadInputException(
            template.formatted(noun, number, BlockReader.wrongLength(summary.length, length)));
      }
      number += summary.count;
      check(summary.fault == null, template, noun, number, summary.fault);
    }
    check(length > 0, "The vectors have no values; they need at least one.");
    check(number <= MOST_VECTORS, "There are %s vectors; the limit is %s.", number, MOST_VECTORS);
    return length;
  }

  /** Returns the number of vectors. */
  public int count() {
    return starts[starts.length - 1];
  }

  /** Returns the length of each vector. */
  public int length() {
    return length;
  }

  public long stored() {
    return summaries.stream().mapToLong(summary -> summary.stored).sum();
  }

  public double[] labels() {
    return Doubles.concat(summaries.stream().map(r -> r.labels).toArray(double[][]::new));
  }

  /** Returns the square root of each vector's weight, which is 1 if the source has none. */
  public double[] rootWeights() {
    double[] roots =
        Doubles.concat(summaries.stream().map(r -> r.rootWeights).toArray(double[][]::new));
    return roots.length > 0 ? roots : Vectors.filled(count(), 1);
  }

  public long passes() {
    return passes.get();
  }

  /** Returns the inner product of each vector with the operand. */
  public double[] dots(double[] operand, Execution execution) {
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
  public double[] combination(double[] factors, Execution execution) {
    int size = length;
    Task<double[]> task =
        blocks -> {
          double[] sum = new double[size];
          blocks.forEach((block, first, own) -> block.addCombination(own, sum));
          return sum;
        };
    return sum(task, size, factors, execution);
  }

  /** Makes a pass, and returns what is picked from each block, as vectors of the given length. */
  public List<Column> fetch(Picker picker, int pickedLength, Execution execution) {
    Task<Block[]> task =
        blocks -> {
          List<Block> picked = new ArrayList<>();
          blocks.forEach(
              (block, first, none) -> {
                BlockBuilder builder = new BlockBuilder();
                picker.pick(block, first).forEach(builder::add);
                picked.add(builder.build(pickedLength));
              });
          return picked.stream().filter(block -> block.count() > 0).toArray(Block[]::new);
        };
    return collect(task, execution).stream()
        .flatMap(Stream::of)
        .flatMap(block -> IntStream.range(0, block.count()).mapToObj(block::vector))
        .toList();
  }

  /** Makes a pass, and returns the result of each partition in order. */
  private <R> List<R> collect(Task<R> task, Execution execution) {
    return Jobs.collect(pass(task, NO_VALUES), execution);
  }

  /**
   * Makes a pass, and returns the sum of the partitions' results.
   *
   * @param values one for each vector; a task is sent only those of its own
   */
  public double[] sum(Task<double[]> task, int size, double[] values, Execution execution) {
    return OrderedSum.of(pass(task, values), size, execution);
  }

  private <R> JavaRDD<R> pass(Task<R> task, double[] values) {
    checkOpen();
    passes.incrementAndGet();
    List<PartitionSlice> slices = new ArrayList<>();
    for (int p = 0; p < fingerprints.length; p++) {
      double[] own =
          values.length == 0 ? values : Arrays.copyOfRange(values, starts[p], starts[p + 1]);
      slices.add(new PartitionSlice(p, fingerprints[p], starts[p], own));
    }
    return cached.zipPartitions(
        JavaSparkContext.fromSparkContext(cached.context()).parallelize(slices, slices.size()),
        (partition, one) -> {
          PartitionSlice slice = one.next();
          R result = task.run(visitor -> slice.walk(partition, visitor));
          return Collections.singleton(result).iterator();
        });
  }

  public void checkOpen() {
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
