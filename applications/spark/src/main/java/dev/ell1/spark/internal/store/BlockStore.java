package dev.ell1.spark.internal.store;

import static dev.ell1.input.BadInputException.check;

import com.google.common.collect.Iterators;
import com.google.common.primitives.Doubles;
import dev.ell1.input.BadInputException;
import dev.ell1.linear.Execution;
import dev.ell1.operators.Matrix;
import dev.ell1.prox.Term;
import dev.ell1.spark.internal.job.JavaSerialized;
import dev.ell1.spark.internal.job.Jobs;
import dev.ell1.spark.internal.job.OrderedSum;
import java.io.Serializable;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/**
 * A numbered list of vectors, cached on the executors, and the passes over it. It does not know
 * whether they are rows or columns. Whatever a term captures is sent to every executor.
 */
public final class BlockStore implements AutoCloseable {
  /** The doubles that one job should move at most: 64 MB, half of Spark's limit on a message. */
  public static final long MOST_MOVED = 1 << 23;

  /** The longest array that every JVM allows. */
  private static final int MOST_VECTORS = Integer.MAX_VALUE - 8;

  /** Computes something from a block, given its vectors' part of each array of values. */
  public interface Term<R> extends Serializable {
    R of(Matrix block, double[][] values);
  }

  /**
   * What a fit asks of a pass.
   *
   * @param lengths those of the arrays that the term returns, if they are to be added up
   * @param size about how many doubles it moves
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Request(Term<?> term, int[] lengths, double[][] values, long size) {}

  private final JavaRDD<CachedBlock> cached;
  private final AtomicLong passes = new AtomicLong(1);
  private final List<CachedBlock> summaries;
  private final long[][] fingerprints;
  private final int[] starts;
  private final int length;
  private volatile boolean closed;
  private volatile @Nullable SharedPasses shared;

  private BlockStore(JavaRDD<CachedBlock> cached, String noun, int appended) {
    this.cached = cached;
    JavaRDD<List<CachedBlock>> lists = cached.map(CachedBlock::summary).glom();
    List<CachedBlock[]> partitions =
        Jobs.collect(lists.map(list -> list.toArray(CachedBlock[]::new)), Execution.serial());
    summaries = partitions.stream().flatMap(Stream::of).toList();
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
    JavaRDD<CachedBlock> cached =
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

  private static int checkedLength(List<CachedBlock> summaries, String noun) {
    check(!summaries.isEmpty(), "The data has no vectors; it needs at least one.");
    String template = "%s %s (counting from 0) %s.";
    int length = summaries.get(0).length();
    long number = 0;
    for (CachedBlock summary : summaries) {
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
    return summaries.stream().mapToLong(CachedBlock::stored).sum();
  }

  /** Returns the records' labels (0), weights (1) or folds (2), if they have any. */
  public double[] numbers(int which) {
    return Doubles.concat(summaries.stream().map(r -> r.numbers()[which]).toArray(double[][]::new));
  }

  public long passes() {
    return passes.get();
  }

  /**
   * Makes a pass, and returns the term of each block, in order.
   *
   * @param size about how many doubles that moves
   * @param values arrays with one value for each vector; a task is sent only those of its own
   */
  @SuppressWarnings("unchecked") // The list holds what this term returned.
  public <R> List<R> pick(Term<R> term, long size, Execution execution, double[]... values) {
    return (List<R>) ask(new Request(term, new int[0], values, size), execution);
  }

  /** As {@link #pick}, but returns the sum of the terms, whose arrays have the given lengths. */
  public double[][] sum(
      Term<double[][]> term, int[] lengths, Execution execution, double[]... values) {
    long size = IntStream.of(lengths).sum() + (long) values.length * count();
    return ask(new Request(term, lengths, values, size), execution).toArray(double[][]::new);
  }

  private List<?> ask(Request request, Execution execution) {
    SharedPasses others = shared;
    return others == null ? serve(List.of(request), execution).get(0) : others.await(request);
  }

  /** Runs fits that share their passes, so many at a time, until one throws. */
  public void share(int width, List<Runnable> fits) {
    shared = new SharedPasses();
    shared.run(this, width, fits);
    shared = null;
  }

  /** Answers requests by one job. Either all of them are sums, or none is. */
  List<List<?>> serve(List<Request> all, Execution execution) {
    Term<?>[] terms = all.stream().map(Request::term).toArray(Term<?>[]::new);
    List<double[][][]> slices = new ArrayList<>();
    for (int p : IntStream.range(0, fingerprints.length).toArray()) {
      Stream<double[][]> own = all.stream().map(one -> cut(one.values, starts[p], starts[p + 1]));
      slices.add(own.toArray(double[][][]::new));
    }
    JavaRDD<double[][][]> values =
        JavaSparkContext.fromSparkContext(cached.context()).parallelize(slices, slices.size());
    JavaRDD<Object[]> parts =
        pass().zipPartitions(values, (blocks, one) -> termsOf(terms, blocks, one.next()));
    int size = all.stream().flatMapToInt(one -> IntStream.of(one.lengths)).sum();
    if (size == 0) {
      List<JavaSerialized<Object[]>> picked =
          Jobs.collect(parts.map(JavaSerialized::new), execution);
      return IntStream.range(0, terms.length)
          .<List<?>>mapToObj(k -> picked.stream().map(row -> row.content()[k]).toList())
          .toList();
    }
    DoubleBuffer packed =
        DoubleBuffer.wrap(OrderedSum.of(parts.map(BlockStore::endToEnd), size, execution));
    List<List<double[]>> sums =
        all.stream()
            .map(one -> IntStream.of(one.lengths).mapToObj(double[]::new).toList())
            .toList();
    sums.stream().flatMap(List::stream).forEach(packed::get);
    return List.copyOf(sums);
  }

  private static Iterator<Object[]> termsOf(
      Term<?>[] terms, Iterator<Matrix> blocks, double[][][] values) {
    AtomicInteger next = new AtomicInteger();
    return Iterators.transform(
        blocks,
        block -> {
          int from = next.getAndAdd(block.columnCount());
          return IntStream.range(0, terms.length)
              .mapToObj(k -> terms[k].of(block, cut(values[k], from, next.get())))
              .toArray();
        });
  }

  private static double[] endToEnd(Object[] terms) {
    return Doubles.concat(
        Stream.of(terms).flatMap(one -> Stream.of((double[][]) one)).toArray(double[][]::new));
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
      int partition, Iterator<CachedBlock> entries, long[] expected) {
    if (entries.hasNext() != (expected.length > 0)) {
      throw new SourceChangedException(partition);
    }
    Iterator<Long> next = Arrays.stream(expected).iterator();
    return Iterators.transform(
        entries,
        entry -> {
          if (entry.matrix() == null || entry.fingerprint() != next.next()) {
            throw new SourceChangedException(partition);
          }
          return entry.matrix();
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
