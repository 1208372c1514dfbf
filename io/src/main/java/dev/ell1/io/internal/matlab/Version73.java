package dev.ell1.io.internal.matlab;

import dev.ell1.input.BadInputException;
import dev.ell1.io.internal.array.Contents;
import dev.ell1.io.internal.array.Dense;
import dev.ell1.io.internal.array.NumberInput;
import dev.ell1.io.internal.array.NumberType;
import dev.ell1.io.internal.array.Sparse;
import dev.ell1.io.internal.array.SparseParts;
import dev.ell1.io.internal.source.Source;
import dev.ell1.io.internal.source.Wording;
import dev.ell1.linear.Field;
import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;

/** Reads version 7.3: HDF5 with MATLAB's attributes, and with the axes in reverse order. */
final class Version73 {
  private static final Set<String> NUMERIC =
      Set.of(
          "double", "single", "logical", "int8", "uint8", "int16", "uint16", "int32", "uint32",
          "int64", "uint64");

  private final Source source;
  private final List<Variable> variables = new ArrayList<>();

  private Version73(Source source) {
    this.source = source;
  }

  static Contents read(Source source) throws IOException {
    try (HdfFile hdf = new HdfFile(source.path())) {
      Version73 file = new Version73(source);
      file.list(hdf, "", 0);
      return Variable.load(source, file.variables);
    } catch (BadInputException | CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new IOException("its HDF5 structure is broken or of an unknown kind", e);
    }
  }

  private void list(Group group, String prefix, int depth) {
    for (Node node : group) {
      // Groups such as #refs# hold the insides of cells and objects. Links may lead to other files.
      if (!node.getName().startsWith("#") && !node.isLink()) {
        try {
          listNode(node, prefix + node.getName(), depth);
        } catch (RuntimeException e) {
          variables.add(Variable.damaged(prefix + node.getName(), e));
        }
      }
    }
  }

  private void listNode(Node node, String name, int depth) {
    Attribute kindAttribute = node.getAttribute("MATLAB_class");
    String kind = kindAttribute == null ? "" : String.valueOf(kindAttribute.getData());
    Attribute sparseRows = node.getAttribute("MATLAB_sparse");
    if (node instanceof Group group && sparseRows != null) {
      long rows = ((Number) sparseRows.getData()).longValue();
      String shape = Wording.shape(rows, ((Dataset) group.getChild("jc")).getSize() - 1);
      variables.add(
          new Variable(name, shape + ", sparse", subject -> sparse(subject, group, rows)));
    } else if (node instanceof Group group && kind.equals("struct")) {
      variables.add(new Variable(name, "a struct", null));
      if (depth < Variable.DEEPEST) {
        list(group, name + ".", depth + 1);
      }
    } else if (!NUMERIC.contains(kind) || !(node instanceof DatasetBase data)) {
      variables.add(
          new Variable(
              name,
              kind.equals("char") ? "text" : kind.equals("cell") ? "a cell array" : "an object",
              null));
    } else if (node.getAttribute("MATLAB_empty") != null) {
      variables.add(new Variable(name, "empty", subject -> Dense.zeros(subject, Field.REAL, 0, 0)));
    } else {
      variables.add(
          new Variable(name, Wording.shape(shape(data)), subject -> dense(subject, data)));
    }
  }

  private static long[] shape(Dataset data) {
    long[] reversed = data.getDimensionsAsLong();
    return IntStream.range(0, reversed.length)
        .mapToLong(axis -> reversed[reversed.length - 1 - axis])
        .toArray();
  }

  private Dense dense(String subject, DatasetBase data) throws IOException {
    Dense dense = Dense.zeros(subject, data.isCompound() ? Field.COMPLEX : Field.REAL, shape(data));
    DataType part = partType(data.getDataType());
    new NumberInput(
            source.metered(new Slabs(data), 1),
            numberType(part),
            ((OrderedDataType) part).getByteOrder())
        .readColumnMajor(dense);
    return dense;
  }

  private DataType partType(DataType type) {
    if (!(type instanceof CompoundDataType pair)) {
      return type;
    }
    var members = pair.getMembers();
    DataType part = members.get(0).getDataType();
    if (members.size() != 2
        || !members.get(0).getName().equals("real")
        || members.get(0).getOffset() != 0
        || type.getSize() != 2 * part.getSize()) {
      throw source.damaged(
          "a complex variable does not consist of a real and then an imaginary part");
    }
    return part;
  }

  private static NumberType numberType(DataType type) {
    String kind =
        type instanceof FloatingPoint ? "FLOAT" : ((FixedPoint) type).isSigned() ? "INT" : "UINT";
    return NumberType.valueOf(kind + Byte.SIZE * type.getSize());
  }

  private Sparse sparse(String subject, Group group, long rows) throws IOException {
    Dense values = child(subject, group, "data");
    double[] starts = child(subject, group, "jc").rowMajor(subject);
    return new SparseParts(
            source, values.field(), rows, starts.length - 1L, values.rowMajor(subject))
        .compressedColumns(starts, child(subject, group, "ir").rowMajor(subject));
  }

  /** A sparse matrix of zeros has neither values nor row indices. */
  private Dense child(String subject, Group group, String name) throws IOException {
    return group.getChildren().get(name) instanceof DatasetBase data && data.getSize() > 0
        ? dense(subject, data)
        : Dense.ofVector(Field.REAL, new double[0]);
  }
}
