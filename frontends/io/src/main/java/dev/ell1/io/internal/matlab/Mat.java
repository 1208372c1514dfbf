package dev.ell1.io.internal.matlab;

import dev.ell1.io.internal.array.ArrayFormat;
import dev.ell1.io.internal.array.Contents;
import dev.ell1.io.internal.source.Source;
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
    return isLevel5(source) || isHdf5(source) || Level4.recognises(source.head());
  }

  private static boolean isLevel5(Source source) {
    return source.has(Level5.VERSION_OFFSET, "\0\1IM")
        || source.has(Level5.VERSION_OFFSET, "\1\0MI");
  }

  private static boolean isHdf5(Source source) {
    return source.has(Level5.VERSION_OFFSET, "\0\2IM")
        || source.has(Level5.VERSION_OFFSET, "\2\0MI");
  }

  @Override
  public Contents read(Source source) throws IOException {
    source.requireUnpacked();
    if (isHdf5(source)) {
      return Version73.read(source);
    }
    return Variable.load(source, isLevel5(source) ? Level5.list(source) : Level4.list(source));
  }

  @Override
  public void write(String subject, Contents contents, Path file, OutputStream out)
      throws IOException {
    MatWriter.write(subject, contents, out);
  }
}
