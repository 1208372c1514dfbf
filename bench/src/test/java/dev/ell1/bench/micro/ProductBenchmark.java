package dev.ell1.bench.micro;

import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Products;
import dev.ell1.operators.DenseMatrix;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import dev.ell1.operators.SparseMatrix;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Both products of matrices and transforms, on one thread and on two. */
public class ProductBenchmark extends Micro {
  private static final int SPARSE_PER_COLUMN = 20;
  private static final double NONZERO_SHARE = 0.05;

  @Param({
    "dense:38x3051", "dense:120x200", "dense:1024x4096", "dense:1000x10000", "sparse:20000x100000",
    "partial-dct:1x32768", "partial-dct:1x1048576", "dct:512x512", "dct:375x500", "dft:512x512",
    "wht:1x8192", "wht:1x1048576"
  })
  public String operator;

  @Param({"1", "2"})
  public int threads;

  private Products products;
  private double[] x;
  private double[] sparseX;
  private double[] y;
  private double[] image;
  private double[] back;

  @Setup
  public void open() {
    int colon = operator.indexOf(':');
    int[] size = sizes(operator.substring(colon + 1));
    Operator a = make(operator.substring(0, colon), size[0], size[1]);
    products = a.open(Execution.of(threads));
    x = values(a.domain().length(a.columnCount()));
    sparseX = Arrays.stream(x).map(value -> Math.abs(value) < NONZERO_SHARE ? value : 0).toArray();
    y = values(a.range().length(a.rowCount()));
    image = y.clone();
    back = x.clone();
  }

  private Operator make(String kind, int m, int n) {
    int stored = SPARSE_PER_COLUMN * n;
    return switch (kind) {
      case "dense" -> DenseMatrix.wrapColumns(Field.REAL, vectors(n, m));
      case "sparse" ->
          SparseMatrix.ofEntries(
              Field.REAL,
              m,
              n,
              random.ints(stored, 0, m).toArray(),
              random.ints(stored, 0, n).toArray(),
              values(stored));
      case "partial-dct" ->
          Operators.dct(n)
              .rows(IntStream.range(0, n).filter(k -> random.nextInt(4) == 0).toArray());
      case "dct" -> Operators.dct(m, n);
      case "dft" -> Operators.dft(m, n);
      case "wht" -> Operators.walshHadamard(m, n);
      default -> throw new IllegalArgumentException("There is no operator " + kind);
    };
  }

  @Benchmark
  public void apply() {
    products.apply(x, image);
  }

  @Benchmark
  public void applyToSparse() {
    products.apply(sparseX, image);
  }

  @Benchmark
  public void adjoint() {
    products.adjoint(y, back);
  }
}
