package dev.ell1.io.internal.hdf5;

import dev.ell1.io.internal.array.Dense;
import dev.ell1.io.internal.array.NumberInput;
import dev.ell1.io.internal.array.NumberType;
import dev.ell1.io.internal.source.Source;
import dev.ell1.linear.Field;
import io.jhdf.api.Dataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import java.io.IOException;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the numbers of HDF5 datasets straight into arrays. */
public final class Datasets {
  /** What h5py, MATLAB and others call the first member of a complex number. */
  private static final Set<String> REAL_PARTS = Set.of("r", "re", "real");

  private Datasets() {}

  /** Returns true for a dataset of integers, floats, booleans or complex numbers. */
  public static boolean holdsNumbers(Dataset data) {
    return partType(data.getDataType()) != null;
  }

  /** Reads a dataset with its own axes. */
  public static Dense read(Source source, String subject, DatasetBase data) throws IOException {
    Dense dense = Dense.zeros(subject, field(data), data.getDimensionsAsLong());
    if (dense.size() > 0) {
      numbers(source, data, new Slabs(data)).readRowMajor(dense);
    }
    return dense;
  }

  /** Reads the entries whose first index is the given one, and nothing else of the file. */
  public static Dense readSlice(Source source, String subject, DatasetBase data, int index)
      throws IOException {
    long[] shape = data.getDimensionsAsLong();
    Dense dense = Dense.zeros(subject, field(data), Arrays.copyOfRange(shape, 1, shape.length));
    numbers(source, data, new Slabs(data, index, index + 1)).readRowMajor(dense);
    return dense;
  }

  /** Reads a dataset with its axes in reverse order, as MATLAB stores them. */
  public static Dense readReversed(Source source, String subject, DatasetBase data)
      throws IOException {
    Dense dense = Dense.zeros(subject, field(data), reversedShape(data));
    numbers(source, data, new Slabs(data)).readColumnMajor(dense);
    return dense;
  }

  public static long[] reversedShape(Dataset data) {
    long[] shape = data.getDimensionsAsLong();
    return IntStream.range(0, shape.length).mapToLong(k -> shape[shape.length - 1 - k]).toArray();
  }

  private static Field field(Dataset data) {
    return data.isCompound() ? Field.COMPLEX : Field.REAL;
  }

  private static NumberInput numbers(Source source, Dataset data, Slabs bytes) {
    DataType part = partType(data.getDataType());
    if (part == null) {
      throw source.refusal("has entries in '%s' that are no numbers.", data.getName());
    }
    char kind = part instanceof FixedPoint whole ? (whole.isSigned() ? 'i' : 'u') : 'f';
    NumberType type = NumberType.of(kind, part.getSize());
    return new NumberInput(source.metered(bytes, 1), type, ((OrderedDataType) part).getByteOrder());
  }

  /** Returns the type of the real numbers or parts, or null if the entries are something else. */
  private static @Nullable DataType partType(DataType type) {
    DataType part = type;
    if (type instanceof EnumDataType levels) {
      // h5py stores booleans in this way.
      part = levels.getBaseType();
    } else if (type instanceof CompoundDataType pair && pair.getMembers().size() == 2) {
      var real = pair.getMembers().get(0);
      DataType imaginary = pair.getMembers().get(1).getDataType();
      boolean complex =
          REAL_PARTS.contains(real.getName())
              && real.getOffset() == 0
              && real.getDataType().getDataClass() == imaginary.getDataClass()
              && real.getDataType().getSize() == imaginary.getSize()
              && type.getSize() == 2 * imaginary.getSize();
      part = complex ? imaginary : type;
    }
    return (part instanceof FixedPoint || part instanceof FloatingPoint)
            && part.getSize() <= Long.BYTES
        ? part
        : null;
  }
}
