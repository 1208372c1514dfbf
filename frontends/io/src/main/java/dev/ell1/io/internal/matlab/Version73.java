package dev.ell1.io.internal.matlab;

import dev.ell1.internal.text.Wording;
import dev.ell1.io.internal.array.Contents;
import dev.ell1.io.internal.array.Dense;
import dev.ell1.io.internal.array.Sparse;
import dev.ell1.io.internal.array.SparseParts;
import dev.ell1.io.internal.hdf5.Datasets;
import dev.ell1.io.internal.hdf5.Hdf5;
import dev.ell1.io.internal.source.Source;
import dev.ell1.linear.Field;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.dataset.DatasetBase;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Reads version 7.3: HDF5 with MATLAB's attributes, and with the axes in reverse order. */
record Version73(Source source, List<Variable> variables) {
  private static final Set<String> NUMERIC =
      Set.of(
          "double", "single", "logical", "int8", "uint8", "int16", "uint16", "int32", "uint32",
          "int64", "uint64");

  static Contents read(Source source) throws IOException {
    Version73 file = new Version73(source, new ArrayList<>());
    return Hdf5.with(
        source,
        root -> {
          file.list(root, "", 0);
          return Variable.load(source, file.variables);
        });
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
          new Variable(
              name,
              Wording.shape(Datasets.reversedShape(data)),
              subject -> Datasets.readReversed(source, subject, data)));
    }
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
        ? Datasets.readReversed(source, subject, data)
        : Dense.ofVector(Field.REAL, new double[0]);
  }
}
