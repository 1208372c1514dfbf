package dev.ell1.spark.internal.store;

import static dev.ell1.input.BadInputException.check;

import com.google.common.collect.Iterators;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import dev.ell1.input.BadInputException;
import dev.ell1.linear.Execution;
import dev.ell1.operators.Matrix;
import dev.ell1.prox.Term;
import dev.ell1.spark.internal.job.Jobs;
import dev.ell1.spark.internal.job.OrderedSum;
import java.io.Serializable;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * A numbered list of vectors, cached on the executors, and the passes over it. It does not know
 * whether they are rows or columns. Whatever a term or a picker captures is sent to every executor.
 */
public final class BlockStore implements AutoCloseable {
  /** The doubles that one job should move at most: 64 MB, half of Spark's limit on a message. */
  public static final long MOST_MOVED = 1 << 23;

  /** The longest array that every JVM allows. */
  private static final int MOST_VECTORS = Integer.MAX_VALUE - 8;

  /** Adds a block's part to some sums, given its vectors' part of each array of values. */
  public interface Term extends Serializable {
    void addTo(double[][] sums, Matrix block, double[][] values);
  }

  /** Takes something from a block, given the number of its first vector. */
  public interface Picker<R> extends Serializable {
    R pick(Matrix block, int first);
  }

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Sum(Term term, int[] lengths, double[][] values) {}

  private final JavaRDD<Tuple2<BlockSummary, Matrix>> cached;
  private final AtomicLong passes = new AtomicLong(1);
  private final List<BlockSummary> summaries = new ArrayList<>();
  private final long[][] fingerprints;
  private final int[] starts;
  private final int length;
  private volatile boolean closed;
  private volatile @Nullable SharedPasses shared;

  private BlockStore(JavaRDD<Tuple2<BlockSummary, Matrix>> cached, String noun, int appended) {
    this.cached = cached;
    JavaRDD<List<BlockSummary>> lists = cached.map(Tuple2::_1).glom();
    List<BlockSummary[]> partitions =
        Jobs.collect(lists.map(list -> list.toArray(BlockSummary[]::new)), Execution.serial());
    partitions.forEach(partition -> summaries.addAll(List.of(partition)));
    length = checkedLength(summaries, noun) + appended;
    fingerprints = new long[partitions.size()][];
    starts = new int[partitions.size() + 1];
    for (int p = 0; p < partitions.size(); p++) {
      fingerprints[p] = Stream.of(partitions.get(p)).mapToLong(r -> r.fingerprint()).toArray();
      starts[p + 1] = starts[p] + Stream.of(partitions.get(p)).mapToInt(r -> r.count()).sum();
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
    JavaRDD<Tuple2<BlockSummary, Matrix>> cached =
        records
            .mapPartitions(partition -> new BlockReader(partition, offset))
            .setName("ell1 matrix")
            .persist(StorageLevel.MEMORY_AND_DISK());
    try {
      return new BlockStore(cached, noun, offset == null ? 0 : 1);
    } catch (RuntimeException failure) {
      release(cached);
      throw failure;
    }
  }

  private static int checkedLength(List<BlockSummary> summaries, String noun) {
    check(!summaries.isEmpty(), "The data has no vectors; it needs at least one.");
    String template = "%s %s (counting from 0) %s.";
    int length = summaries.get(0).length();
    long number = 0;
    for (BlockSummary summary : summaries) {
      if (summary.length() >= 0 && summary.length() != length) {
        throw new BadInputException(
            template.formatted(noun, number, BlockReader.wrongLength(summary.length(), length)));
      }
      number += summary.count();
      check(summary.fault() == null, template, noun, number, summary.fault());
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
    return summaries.stream().mapToLong(summary -> summary.stored()).sum();
  }

  /** Returns the records' labels (0), weights (1) or folds (2), if they have any. */
  public double[] numbers(int which) {
    return Doubles.concat(summaries.stream().map(r -> r.numbers()[which]).toArray(double[][]::new));
  }

  public long passes() {
    return passes.get();
  }

  /**
   * Makes a pass, and returns what is picked from each block, in order.
   *
   * @param size about how many doubles that moves
   */
  @SuppressWarnings("unchecked") // The list holds what this picker returned.
  public <R> List<R> pick(Picker<R> picker, long size, Execution execution) {
    SharedPasses others = shared;
    List<Picker<?>> alone = List.of(picker);
    return (List<R>)
        (others == null ? pickAll(alone, execution).get(0) : others.picks.await(picker, size));
  }

  /**
   * Makes a pass, and returns sums of the given lengths.
   *
   * @param values arrays with one value for each vector; a task is sent only those of its own
   */
  public double[][] sum(Term term, int[] lengths, Execution execution, double[]... values) {
    SharedPasses others = shared;
    Sum sum = new Sum(term, lengths, values);
    long size = IntStream.of(lengths).sum() + (long) values.length * count();
    return others == null ? sumAll(List.of(sum), execution).get(0) : others.sums.await(sum, size);
  }

  /** Runs fits that share their passes, so many at a time, until one throws. */
  public void share(int width, List<Runnable> fits) {
    shared = new SharedPasses();
    shared.run(this, width, fits);
    shared = null;
  }

  List<List<?>> pickAll(List<Picker<?>> all, Execution execution) {
    Picker<?>[] pickers = all.toArray(Picker<?>[]::new);
    int[] firsts = starts;
    JavaRDD<Object[]> picking =
        pass().mapPartitionsWithIndex((p, blocks) -> pickEach(pickers, blocks, firsts[p]), false);
    List<Object[]> picked = Jobs.collect(picking, execution);
    return IntStream.range(0, pickers.length)
        .<List<?>>mapToObj(k -> picked.stream().map(row -> row[k]).toList())
        .toList();
  }

  private static Iterator<Object[]> pickEach(Picker<?>[] pickers, Iterator<Matrix> blocks, int at) {
    AtomicInteger next = new AtomicInteger(at);
    return Iterators.transform(
        blocks,
        block -> {
          int first = next.getAndAdd(block.columnCount());
          return Stream.of(pickers).map(one -> one.pick(block, first)).toArray();
        });
  }

  List<double[][]> sumAll(List<Sum> all, Execution execution) {
    Term[] terms = all.stream().map(Sum::term).toArray(Term[]::new);
    int[][] lengths = all.stream().map(Sum::lengths).toArray(int[][]::new);
    List<double[][][]> slices = new ArrayList<>();
    for (int p : IntStream.range(0, fingerprints.length).toArray()) {
      Stream<double[][]> own = all.stream().map(sum -> cut(sum.values, starts[p], starts[p + 1]));
      slices.add(own.toArray(double[][][]::new));
    }
    JavaRDD<double[][][]> values =
        JavaSparkContext.fromSparkContext(cached.context()).parallelize(slices, slices.size());
    JavaRDD<double[]> parts =
        pass().zipPartitions(values, (blocks, one) -> addUp(terms, lengths, blocks, one.next()));
    int size = IntStream.of(Ints.concat(lengths)).sum();
    DoubleBuffer packed = DoubleBuffer.wrap(OrderedSum.of(parts, size, execution));
    List<double[][]> sums = zeros(lengths);
    sums.stream().flatMap(Stream::of).forEach(packed::get);
    return sums;
  }

  /** Returns one partition's part of all sums, end to end. */
  private static Iterator<double[]> addUp(
      Term[] terms, int[][] lengths, Iterator<Matrix> blocks, double[][][] values) {
    List<double[][]> sums = zeros(lengths);
    for (int at = 0; blocks.hasNext(); ) {
      Matrix block = blocks.next();
      for (int k = 0; k < terms.length; k++) {
        terms[k].addTo(sums.get(k), block, cut(values[k], at, at + block.columnCount()));
      }
      at += block.columnCount();
    }
    double[][] all = sums.stream().flatMap(Stream::of).toArray(double[][]::new);
    return List.of(Doubles.concat(all)).iterator();
  }

  private static List<double[][]> zeros(int[][] lengths) {
    return Stream.of(lengths)
        .map(own -> IntStream.of(own).mapToObj(double[]::new).toArray(double[][]::new))
        .toList();
  }

  private static double[][] cut(double[][] arrays, int from, int to) {
    return Stream.of(arrays).map(a -> Arrays.copyOfRange(a, from, to)).toArray(double[][]::new);
  }

  /** Returns the blocks for one pass, which refuses any that differs from the one first read. */
  private JavaRDD<Matrix> pass() {
    checkOpen();
    passes.incrementAndGet();
    long[][] expected = fingerprints;
    return cached.mapPartitionsWithIndex((p, entries) -> checked(p, entries, expected[p]), false);
  }

  private static Iterator<Matrix> checked(
      int partition, Iterator<Tuple2<BlockSummary, Matrix>> entries, long[] expected) {
    if (entries.hasNext() != (expected.length > 0)) {
      throw new SourceChangedException(partition);
    }
    PrimitiveIterator.OfLong next = LongStream.of(expected).iterator();
    return Iterators.transform(
        entries,
        entry -> {
          if (entry._1().fault() != null || entry._1().fingerprint() != next.nextLong()) {
            throw new SourceChangedException(partition);
          }
          return entry._2();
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
