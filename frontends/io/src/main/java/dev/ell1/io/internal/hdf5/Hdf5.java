package dev.ell1.io.internal.hdf5;

import com.google.common.base.Strings;
import dev.ell1.internal.text.Wording;
import dev.ell1.io.internal.array.ArrayFormat;
import dev.ell1.io.internal.array.Contents;
import dev.ell1.io.internal.array.Variable;
import dev.ell1.io.internal.source.Source;
import io.jhdf.HdfFile;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.dataset.DatasetBase;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Opens an HDF5 file, and reads the dataset that the user names. */
public final class Hdf5 extends ArrayFormat {

  public Hdf5() {
    super("HDF5", List.of());
  }

  @Override
  public boolean recognises(Source source) {
    return source.has(0, "\u0089HDF\r\n");
  }

  public static HdfFile open(Source source) {
    source.requireUnpacked();
    return new HdfFile(source.path());
  }

  /** Reads the dataset whose path the source names, or the only one that holds numbers. */
  @Override
  public Contents read(Source source) throws IOException {
    try (HdfFile root = open(source)) {
      List<Variable> all = new ArrayList<>();
      list(source, root, Strings.nullToEmpty(source.name()).startsWith("/") ? "/" : "", 0, all);
      return new Contents(Variable.load(source, "dataset", "Name another.", all).entries(), "");
    }
  }

  private static void list(
      Source source, Group group, String prefix, int depth, List<Variable> into) {
    for (Node node : group) {
      String path = prefix + node.getName();
      // A link, which may lead to another file, is none of these.
      if (node instanceof DatasetBase data && Datasets.holdsNumbers(data)) {
        String shape = Wording.shape(data.getDimensionsAsLong());
        into.add(new Variable(path, shape, subject -> Datasets.read(source, subject, data)));
      } else if (node instanceof DatasetBase) {
        into.add(new Variable(path, "no numbers", null));
      } else if (!node.isLink() && node instanceof Group inner && depth < Variable.DEEPEST) {
        list(source, inner, path + "/", depth + 1, into);
      }
    }
  }
}
