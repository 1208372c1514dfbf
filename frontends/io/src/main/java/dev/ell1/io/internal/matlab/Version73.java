package dev.ell1.io.internal.matlab;

import dev.ell1.internal.text.Wording;
import dev.ell1.io.internal.array.Dense;
import dev.ell1.io.internal.array.Sparse;
import dev.ell1.io.internal.array.SparseParts;
import dev.ell1.io.internal.array.Variable;
import dev.ell1.io.internal.hdf5.Datasets;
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
import java.util.Map;
import java.util.regex.Pattern;

/** Reads version 7.3: HDF5 with MATLAB's attributes, and with the axes in reverse order. */
record Version73(Source source, List<Variable> variables) {
  private static final Pattern NUMERIC = Pattern.compile("double|single|logical|u?int\\d+");

  static List<Variable> list(Source source, Group root) {
    Version73 file = new Version73(source, new ArrayList<>());
    file.list(root, "", 0);
    return file.variables;
  }

  private void list(Group group, String prefix, int depth) {
    for (Node node : group) {
      // Groups such as #refs# hold the insides of cells and objects. Links may lead to other files.
      if (!node.getName().startsWith("#") && !node.isLink()) {
        try {
          Variable variable = describe(node, prefix + node.getName());
          variables.add(variable);
          if (variable.about().equals("a struct") && depth < Variable.DEEPEST) {
            list((Group) node, variable.name() + ".", depth + 1);
          }
        } catch (RuntimeException e) {
          variables.add(Variable.damaged(prefix + node.getName(), e));
        }
      }
    }
  }

  private Variable describe(Node node, String name) {
    Attribute kindAttribute = node.getAttribute("MATLAB_class");
    String kind = kindAttribute == null ? "" : String.valueOf(kindAttribute.getData());
    Attribute sparseRows = node.getAttribute("MATLAB_sparse");
    if (node instanceof Group group && sparseRows != null) {
      long rows = ((Number) sparseRows.getData()).longValue();
      String shape = Wording.shape(rows, ((Dataset) group.getChild("jc")).getSize() - 1);
      return new Variable(name, shape + ", sparse", subject -> sparse(subject, group, rows));
    } else if (!NUMERIC.matcher(kind).matches() || !(node instanceof DatasetBase data)) {
      var words = Map.of("struct", "a struct", "char", "text", "cell", "a cell array");
      return new Variable(name, words.getOrDefault(kind, "an object"), null);
    } else if (node.getAttribute("MATLAB_empty") != null) {
      return new Variable(name, "empty", subject -> Dense.zeros(subject, Field.REAL, 0, 0));
    } else {
      String shape = Wording.shape(Datasets.reversedShape(data));
      return new Variable(name, shape, subject -> Datasets.readReversed(source, subject, data));
    }
  }

  private Sparse sparse(String subject, Group group, long rows) throws IOException {
    Dense data = child(subject, group, "data");
    double[] starts = child(subject, group, "jc").rowMajor(subject);
    return new SparseParts(
            source, data.field(), (double) rows, starts.length - 1, data.rowMajor(subject))
        .compressed(starts, child(subject, group, "ir").rowMajor(subject), false, 1, 1);
  }

  /** A sparse matrix of zeros has neither values nor row indices. */
  private Dense child(String subject, Group group, String name) throws IOException {
    return group.getChildren().get(name) instanceof DatasetBase data && data.getSize() > 0
        ? Datasets.readReversed(source, subject, data)
        : Dense.ofVector(Field.REAL, new double[0]);
  }
}
