package dev.ell1.io.internal.hdf5;

import com.google.common.collect.Maps;
import dev.ell1.internal.text.Wording;
import dev.ell1.io.internal.array.ArrayFormat;
import dev.ell1.io.internal.array.Contents;
import dev.ell1.io.internal.source.Source;
import io.jhdf.HdfFile;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.dataset.DatasetBase;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Opens an HDF5 file, and reads the dataset that the user names. */
public final class Hdf5 extends ArrayFormat {

  /** Groups may contain themselves, so the listing stops at this depth. */
  private static final int DEEPEST = 8;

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
      String name = source.name();
      Map<String, DatasetBase> datasets = new LinkedHashMap<>();
      list(root, name != null && name.startsWith("/") ? "/" : "", 0, datasets);
      var usable = List.copyOf(Maps.filterValues(datasets, Datasets::holdsNumbers).keySet());
      String path =
          source.choose("dataset", Maps.transformValues(datasets, Hdf5::describe), usable);
      DatasetBase data = Objects.requireNonNull(datasets.get(path));
      return new Contents(Datasets.read(source, source.label() + ":" + path, data), "");
    }
  }

  private static String describe(DatasetBase data) {
    return Datasets.holdsNumbers(data) ? Wording.shape(data.getDimensionsAsLong()) : "no numbers";
  }

  private static void list(Group group, String prefix, int depth, Map<String, DatasetBase> into) {
    for (Node node : group) {
      // A link, which may lead to another file, is neither of these.
      if (node instanceof DatasetBase data) {
        into.put(prefix + node.getName(), data);
      } else if (!node.isLink() && node instanceof Group inner && depth < DEEPEST) {
        list(inner, prefix + node.getName() + "/", depth + 1, into);
      }
    }
  }
}
