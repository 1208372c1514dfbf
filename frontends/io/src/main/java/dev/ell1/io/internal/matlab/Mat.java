package dev.ell1.io.internal.matlab;

import dev.ell1.io.internal.array.ArrayFormat;
import dev.ell1.io.internal.array.Contents;
import dev.ell1.io.internal.array.Variable;
import dev.ell1.io.internal.hdf5.Hdf5;
import dev.ell1.io.internal.source.Source;
import io.jhdf.HdfFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;

/** Reads a MATLAB file of any version. */
public final class Mat extends ArrayFormat {

  public Mat() {
    super(".mat", List.of("mat"), Trait.SPARSE, Trait.LABELS);
  }

  /** Level 4 has no magic number, so its first header has to make sense. */
  @Override
  public boolean recognises(Source source) {
    return hasVersion(source, 1) || hasVersion(source, 2) || Level4.recognises(source.head());
  }

  /** The version is 1 for Level 5 and 2 for HDF5, in either byte order. */
  private static boolean hasVersion(Source source, int version) {
    return source.has(Level5.VERSION_OFFSET, "\0" + (char) version + "IM")
        || source.has(Level5.VERSION_OFFSET, (char) version + "\0MI");
  }

  @Override
  public Contents read(Source source) throws IOException {
    source.requireUnpacked();
    try (HdfFile root = hasVersion(source, 2) ? Hdf5.open(source) : null) {
      List<Variable> all =
          root != null
              ? Version73.list(source, root)
              : hasVersion(source, 1) ? Level5.list(source) : Level4.list(source);
      return Variable.load(
          source, "variable", "Convert it with double, cell2mat or table2array.", all);
    }
  }

  @Override
  public void write(String subject, Contents contents, Path file, OutputStream out)
      throws IOException {
    MatWriter.write(subject, contents, out);
  }
}
