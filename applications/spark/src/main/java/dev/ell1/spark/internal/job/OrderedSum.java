package dev.ell1.spark.internal.job;

import com.google.common.primitives.Doubles;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * Adds up arrays, within each partition and then always in the order of the partitions, so that
 * neither timing nor a retried task changes a bit. Small arrays are added on the driver. Large ones
 * are cut into ranges that the executors add, and the driver receives the sum alone. Both give the
 * same bits.
 */
public final class OrderedSum {
  /** What one JVM receives for adding: 16 MB, unless a single array is larger. */
  private static final long MOST_VALUES = 1 << 21;

  private OrderedSum() {}

  public static double[] of(JavaRDD<double[]> all, int length, Execution execution) {
    JavaRDD<double[]> terms =
        all.mapPartitions(own -> List.of(own.hasNext() ? add(own) : new double[length]).iterator());
    int count = terms.getNumPartitions();
    long needed = ((long) count * length - 1) / MOST_VALUES + 1;
    int ranges = (int) Math.min(needed, Math.min(count, Integer.MAX_VALUE / count));
    if (ranges <= 1) {
      return add(Jobs.collect(terms, execution).iterator());
    }
    JavaRDD<double[]> sums =
        JavaPairRDD.fromJavaRDD(
                terms.mapPartitionsWithIndex((index, one) -> cut(index, one.next(), ranges), false))
            .repartitionAndSortWithinPartitions(new HashPartitioner(ranges))
            .values()
            .mapPartitions(pieces -> List.of(add(pieces)).iterator());
    try {
      return Doubles.concat(Jobs.collect(sums, execution).toArray(double[][]::new));
    } finally {
      Jobs.release(() -> sums.rdd().cleanShuffleDependencies(false));
    }
  }

  /** A piece's key rises with its partition, and is its range modulo the number of ranges. */
  private static Iterator<Tuple2<Integer, double[]>> cut(int partition, double[] term, int ranges) {
    List<Tuple2<Integer, double[]>> pieces = new ArrayList<>();
    for (int range = 0; range < ranges; range++) {
      int from = (int) ((long) term.length * range / ranges);
      int to = (int) (term.length * (range + 1L) / ranges);
      pieces.add(new Tuple2<>(partition * ranges + range, Arrays.copyOfRange(term, from, to)));
    }
    return pieces.iterator();
  }

  private static double[] add(Iterator<double[]> terms) {
    double[] sum = terms.next();
    terms.forEachRemaining(term -> Vectors.axpy(1, term, sum));
    return sum;
  }
}
