package dev.ell1.jobs.internal.problem;

import static dev.ell1.input.BadInputException.check;
import static dev.ell1.input.BadInputException.refusal;
import static dev.ell1.jobs.internal.problem.PenaltyFlags.ANALYSIS;

import com.google.common.primitives.ImmutableIntArray;
import dev.ell1.input.Message;
import dev.ell1.internal.text.Wording;
import dev.ell1.io.DataArray;
import dev.ell1.io.FileFormat;
import dev.ell1.io.ReadOptions;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.arguments.Input;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import dev.ell1.operators.wavelet.Wavelet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The flags that describe A: a matrix in a file, or some rows of a fast transform. */
public final class OperatorFlags {
  private static final List<String> TRANSFORMS = List.of("dct", "dft", "wht", "identity", "radon");

  public static final Flag<Object> MATRIX =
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
              + " transform. Or identity, to denoise or to fill gaps. Or radon, for a sinogram.");
  static final Flag<String> SIZE =
      Flag.text("size", "N|HxW|DxHxW", "The size of the signal. An array is flattened row by row.");
  static final Flag<Object> ROWS =
      Flag.input("rows", "FILE", "The indices of the rows that were measured, in the order of b.");
  public static final Flag<Integer> INDEX_BASE =
      Flag.integer(
          "index-base", "0|1", "What --rows counts from (default 0, but 1 in a .mat file).");
  static final Flag<Object> MASK =
      Flag.input(
          "mask",
          "FILE",
          "An array of the signal's size, nonzero where a row was measured. Then b may be such an"
              + " array too.");
  public static final Flag<String> BASIS =
      Flag.text(
          "basis",
          "NAME",
          "Seek a signal that is sparse in a basis: haar, db2 to db10, or dct. Then x holds its"
              + " coefficients.");

  public static final Flag<Object> RHS =
      Flag.input("rhs", "FILE[:NAME]", "b, as a row or a column. A LIBSVM matrix brings its own.");

  static final List<Flag<?>> ALL =
      List.of(MATRIX, RHS, OPERATOR, SIZE, ROWS, INDEX_BASE, MASK, Sinogram.ANGLES, BASIS);

  private final Arguments given;
  private final String transform;

  /** Refuses flags that are missing or contradict each other, without reading a file. */
  OperatorFlags(Arguments given) {
    this.given = given;
    given.needOne("A", MATRIX, OPERATOR);
    given.need(INDEX_BASE, ROWS);
    int base = given.get(INDEX_BASE, 0);
    check(base == 0 || base == 1, "%s is %s; give 0 or 1.", INDEX_BASE, base);
    transform = given.choice(OPERATOR, TRANSFORMS);
    boolean radon = transform.equals("radon");
    given.refuse(radon ? List.of() : List.of(Sinogram.ANGLES), "is for %s.", OPERATOR.is("radon"));
    if (given.has(MATRIX)) {
      given.need(SIZE, OPERATOR, BASIS, ANALYSIS, PenaltyFlags.PENALTY);
      given.refuse(
          List.of(ROWS, MASK),
          "picks rows of an %s. With %s, save only the rows that were measured.",
          OPERATOR,
          MATRIX);
    } else if (!radon && (!transform.equals("identity") || given.has(ROWS))) {
      given.need(OPERATOR, ROWS, MASK);
      given.refuseSeveral("pick the rows", ROWS, MASK);
      given.need(OPERATOR, SIZE, MASK);
    }
  }

  /** Returns the operator from coefficients to a signal of the given shape, if there is one. */
  @Nullable Operator basisFor(Shape signal) {
    String basis = given.get(BASIS);
    if (basis == null) {
      return null;
    } else if (basis.equals("dct")) {
      return Operators.dct(signal.sides()).adjoint();
    }
    signal.requireFlat(BASIS.is(basis));
    Wavelet wavelet = Wavelet.named(basis);
    return signal.isPicture()
        ? wavelet.basis(signal.height(), signal.width())
        : wavelet.basis(signal.count());
  }

  Measurement load() {
    Shape shape = given.has(SIZE) ? Shape.parse(given.require(SIZE)) : null;
    if (given.get(MATRIX) instanceof Operator a) {
      return ofOperator(a, "A", shape, null);
    } else if (given.has(MATRIX)) {
      DataArray table = matrix();
      return ofOperator(table.toMatrix(), table.source(), shape, table);
    } else if (transform.equals("radon")) {
      return Sinogram.load(given, shape);
    } else if (given.has(MASK)) {
      return ofMask(given.input(MASK).array(), shape);
    } else if (given.has(ROWS)) {
      return ofRows(given.input(ROWS).array(), Objects.requireNonNull(shape));
    }
    return identity(shape);
  }

  /** Where a penalty can fill them in, the gaps of b are rows that were not measured. */
  private Measurement identity(@Nullable Shape shape) {
    given.needOne("b", RHS);
    boolean fillsGaps = given.any(ANALYSIS, PenaltyFlags.PENALTY);
    DataArray data = shape == null || fillsGaps ? given.input(RHS).array() : null;
    Shape signal = shape == null ? Shape.of(Objects.requireNonNull(data)) : shape;
    IntStream rows = IntStream.range(0, signal.count());
    if (fillsGaps && data != null && signal.accepts(data)) {
      double[] values = data.values();
      int width = data.field().width();
      rows = rows.filter(k -> !Double.isNaN(values[k * width]));
    }
    int[] kept = rows.toArray();
    check(kept.length > 0, "%s has only gaps.", RHS);
    if (kept.length < signal.count()) {
      String gaps = Wording.count(signal.count() - kept.length, "gap");
      given.host().note("%s has %s, which x fills in.", RHS, gaps);
    }
    Operator a =
        kept.length < signal.count() ? transformOf(signal).rows(kept) : transformOf(signal);
    return new Measurement(a, "the identity", signal, null, ImmutableIntArray.copyOf(kept), data);
  }

  /** Reads A, without the columns of its table that give b or the row weights. */
  private DataArray matrix() {
    Input whole = given.input(MATRIX);
    List<Flag<Object>> sharing =
        Stream.concat(Stream.of(RHS, LossFlags.ROW_WEIGHTS), LossFlags.ROLES.stream())
            .filter(
                flag ->
                    whole.sharesFileWith(flag) && !given.require(MATRIX).equals(given.get(flag)))
            .toList();
    // The column that is left out may hold labels.
    DataArray matrix = (sharing.isEmpty() ? whole : whole.with(ReadOptions::withText)).array();
    for (Flag<Object> flag : FeatureValues.isTable(matrix) ? sharing : List.<Flag<Object>>of()) {
      DataArray column =
          given.input(flag).with(options -> options.withText().withNotes(repeated -> {})).array();
      Optional<DataArray> rest = matrix.without(column);
      if (rest.isPresent()) {
        given.host().note("%s is left out of A, since it is the %s.", column.source(), flag);
        matrix = rest.get();
      }
    }
    return matrix;
  }

  private static Measurement ofOperator(
      Operator a, String name, @Nullable Shape shape, @Nullable DataArray table) {
    Shape signal = shape == null ? new Shape(1, a.columnCount()) : shape;
    check(
        signal.count() == a.columnCount(),
        "%s has %s entries, but %s has %s columns.",
        SIZE.is(signal.toString()),
        signal.count(),
        name,
        a.columnCount());
    return new Measurement(a, name, signal, table);
  }

  private Measurement ofMask(DataArray array, @Nullable Shape shape) {
    Shape signal = shape == null ? Shape.of(array) : shape;
    check(signal.accepts(array), "%s is %s, but %s is %s.", array.source(), array, SIZE, signal);
    double[] values = array.flatten();
    int[] kept =
        IntStream.range(0, signal.count())
            .filter(k -> array.field().modulus(values, k) != 0)
            .toArray();
    check(kept.length > 0, "%s is all zeros, so nothing was measured.", array.source());
    String name = "the %s under %s".formatted(transform, array.source());
    return new Measurement(
        transformOf(signal).rows(kept), name, signal, null, ImmutableIntArray.copyOf(kept), null);
  }

  private Measurement ofRows(DataArray array, Shape signal) {
    boolean matlab = array.isFrom(FileFormat.MAT);
    int base = given.get(INDEX_BASE, matlab ? 1 : 0);
    int[] kept = array.toIndices(base);
    for (int index : kept) {
      if (index >= signal.count()) {
        Object wayOut =
            base == 0 && index == signal.count()
                ? Message.of(" If they count from 1, give %s.", INDEX_BASE.is(1))
                : "";
        throw refusal(
            "%s holds the index %s, but %s ends at %s.%s",
            array.source(),
            index + base,
            SIZE.is(signal.toString()),
            signal.count() - 1 + base,
            wayOut);
      }
    }
    if (matlab && signal.isPicture()) {
      given
          .host()
          .warn(
              "%s counts along the rows of a picture, where MATLAB's find() counts down the columns. %s leaves no doubt.",
              ROWS, MASK);
    }
    String name = "the " + transform + " at " + array.source();
    return new Measurement(transformOf(signal).rows(kept), name, signal, null);
  }

  private Operator transformOf(Shape signal) {
    if (transform.equals("wht")) {
      signal.requireFlat(OPERATOR.is(transform));
    }
    int[] sides = signal.depth() > 1 ? signal.sides() : new int[] {signal.height(), signal.width()};
    return switch (transform) {
      case "dct" -> Operators.dct(sides);
      case "dft" -> Operators.dft(sides);
      case "identity" -> Operators.identity(signal.count());
      default -> Operators.walshHadamard(signal.height(), signal.width());
    };
  }
}
