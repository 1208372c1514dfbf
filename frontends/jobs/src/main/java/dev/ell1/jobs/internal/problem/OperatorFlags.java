package dev.ell1.jobs.internal.problem;

import static dev.ell1.input.BadInputException.check;

import com.google.common.primitives.ImmutableIntArray;
import dev.ell1.io.DataArray;
import dev.ell1.io.FileFormat;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.arguments.Host;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import dev.ell1.operators.wavelet.Wavelet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The flags that describe A: a matrix in a file, or some rows of a fast transform. */
final class OperatorFlags {
  private static final List<String> TRANSFORMS = List.of("dct", "dft", "wht", "identity");

  static final Flag<Object> MATRIX =
      Flag.input(
          "matrix",
          "FILE[:NAME]",
          "A, from a NumPy, MATLAB, Matrix Market, LIBSVM, CSV or Excel file. NAME picks a"
              + " variable, sheet or column, here and in every other FILE.");
  static final Flag<String> OPERATOR =
      Flag.text(
          "operator",
          "NAME",
          "A as rows of dct, dft or wht: the orthonormal cosine, Fourier or Walsh-Hadamard"
              + " transform. Or identity, to denoise or to fill gaps.");
  static final Flag<String> SIZE =
      Flag.text("size", "N|HxW", "The size of the signal. A 2-D array is flattened row by row.");
  static final Flag<Object> ROWS =
      Flag.input("rows", "FILE", "The indices of the rows that were measured, in the order of b.");
  static final Flag<Integer> INDEX_BASE =
      Flag.integer(
          "index-base", "0|1", "What --rows counts from (default 0, but 1 in a .mat file).");
  static final Flag<Object> MASK =
      Flag.input(
          "mask",
          "FILE",
          "An array of the signal's size, nonzero where a row was measured. Then b may be such an"
              + " array too.");
  static final Flag<String> BASIS =
      Flag.text(
          "basis",
          "NAME",
          "Seek a signal that is sparse in a basis: haar, db2 to db10, or dct. Then x holds its"
              + " coefficients.");

  static final Flag<Object> RHS =
      Flag.input("rhs", "FILE[:NAME]", "b, as a row or a column. A LIBSVM matrix brings its own.");

  static final List<Flag<?>> ALL =
      List.of(MATRIX, RHS, OPERATOR, SIZE, ROWS, INDEX_BASE, MASK, BASIS);

  private final @Nullable Object matrix;
  private final @Nullable String transform;
  private final @Nullable String size;
  private final @Nullable Object rows;
  private final @Nullable Integer indexBase;
  private final @Nullable Object mask;
  private final @Nullable String basis;
  private final boolean analyses;

  OperatorFlags(Arguments given) {
    matrix = given.get(MATRIX);
    transform = given.get(OPERATOR);
    size = given.get(SIZE);
    rows = given.get(ROWS);
    indexBase = given.get(INDEX_BASE);
    mask = given.get(MASK);
    basis = given.get(BASIS);
    analyses = given.has(AnalysisFlags.ANALYSIS);
  }

  boolean isGiven() {
    return matrix != null || transform != null;
  }

  /** Refuses flags that are missing or contradict each other, without reading a file. */
  void validate() {
    check(isGiven(), "A is missing. Give --matrix FILE, or --operator with --size and --rows.");
    check(matrix == null || transform == null, "--matrix and --operator each give A. Keep one.");
    check(indexBase == null || rows != null, "--index-base is for --rows, which is not given.");
    check(
        indexBase == null || indexBase == 0 || indexBase == 1,
        "--index-base is %s; give 0 or 1.",
        indexBase);
    if (transform == null) {
      check(
          size == null || basis != null || analyses,
          "With --matrix, --size only shapes a --basis or an --analysis. Drop it.");
      check(
          rows == null && mask == null,
          "%s picks rows of an --operator. With --matrix, save only the rows that were measured.",
          rows == null ? "--mask" : "--rows");
      return;
    }
    check(
        TRANSFORMS.contains(transform),
        "--operator is '%s'; give dct, dft, wht or identity.",
        transform);
    if (transform.equals("identity") && rows == null) {
      return;
    }
    check(rows != null || mask != null, "--operator needs --rows or --mask: what was measured?");
    check(rows == null || mask == null, "--rows and --mask each pick the rows. Keep one.");
    check(size != null || mask != null, "--operator needs --size, such as 4096 or 256x256.");
  }

  /** Returns the operator from coefficients to a signal of the given shape, if there is one. */
  @Nullable Operator basisFor(Shape signal) {
    if (basis == null) {
      return null;
    } else if (basis.equals("dct")) {
      return Operators.dct(signal.height(), signal.width()).adjoint();
    }
    Wavelet wavelet = Wavelet.named(basis);
    return signal.isPicture()
        ? wavelet.basis(signal.height(), signal.width())
        : wavelet.basis(signal.count());
  }

  Measurement load(InputReader inputs) {
    Shape shape = size == null ? null : Shape.parse(size);
    if (matrix instanceof Operator a) {
      return ofOperator(a, "A", shape, null);
    } else if (matrix != null) {
      DataArray table = inputs.matrix();
      return ofOperator(table.toMatrix(), table.source(), shape, table);
    } else if (mask != null) {
      return ofMask(inputs.array(MASK), shape);
    } else if (rows == null) {
      check(inputs.given().has(RHS), "b is missing. Give --rhs FILE.");
      DataArray data = shape == null ? inputs.array(RHS) : null;
      Shape signal = data == null ? Objects.requireNonNull(shape) : Shape.of(data);
      ImmutableIntArray all = ImmutableIntArray.copyOf(IntStream.range(0, signal.count()));
      return new Measurement(transformOf(signal), "the identity", signal, null, all, data);
    }
    DataArray indices = inputs.array(ROWS);
    return ofRows(indices, Objects.requireNonNull(shape), inputs.host());
  }

  private static Measurement ofOperator(
      Operator a, String name, @Nullable Shape shape, @Nullable DataArray table) {
    Shape signal = shape == null ? new Shape(1, a.columnCount()) : shape;
    check(
        signal.count() == a.columnCount(),
        "--size %s has %s entries, but %s has %s columns.",
        signal,
        signal.count(),
        name,
        a.columnCount());
    return new Measurement(a, name, signal, table, null);
  }

  private Measurement ofMask(DataArray array, @Nullable Shape shape) {
    Shape signal = shape == null ? Shape.of(array) : shape;
    check(signal.accepts(array), "%s is %s, but --size is %s.", array.source(), array, signal);
    double[] values = array.flatten();
    int[] kept =
        IntStream.range(0, signal.count())
            .filter(k -> array.field().modulus(values, k) != 0)
            .toArray();
    check(kept.length > 0, "%s is all zeros, so nothing was measured.", array.source());
    String name = "the %s under %s".formatted(transform, array.source());
    return new Measurement(
        transformOf(signal).rows(kept), name, signal, null, ImmutableIntArray.copyOf(kept));
  }

  private Measurement ofRows(DataArray array, Shape signal, Host host) {
    boolean matlab = array.format().orElse(null) == FileFormat.MAT;
    int base = indexBase != null ? indexBase : matlab ? 1 : 0;
    int[] kept = array.toIndices(base);
    for (int index : kept) {
      check(
          index < signal.count(),
          "%s holds the index %s, but --size %s ends at %s.%s",
          array.source(),
          index + base,
          signal,
          signal.count() - 1 + base,
          base == 0 && index == signal.count()
              ? " If they count from 1, give --index-base 1."
              : "");
    }
    if (matlab && signal.isPicture()) {
      host.warn(
          "--rows counts along the rows of a picture, where MATLAB's find() counts down the"
              + " columns. --mask leaves no doubt.");
    }
    String name = "the " + transform + " at " + array.source();
    return new Measurement(transformOf(signal).rows(kept), name, signal, null, null);
  }

  private Operator transformOf(Shape signal) {
    return switch (Objects.requireNonNull(transform)) {
      case "dct" -> Operators.dct(signal.height(), signal.width());
      case "dft" -> Operators.dft(signal.height(), signal.width());
      case "identity" -> Operators.identity(signal.count());
      default -> Operators.walshHadamard(signal.height(), signal.width());
    };
  }
}
