package dev.ell1.io.internal.matlab;

import dev.ell1.io.internal.array.Contents;
import dev.ell1.io.internal.source.Source;
import java.io.IOException;

/** Reads a MATLAB file of any version. */
public final class Mat {
  private Mat() {}

  /** Level 4 has no magic number, so its first header has to make sense. */
  public static boolean recognises(Source source) {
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

  public static Contents read(Source source) throws IOException {
    source.requireUnpacked();
    if (isHdf5(source)) {
      return Version73.read(source);
    }
    return Variable.load(source, isLevel5(source) ? Level5.list(source) : Level4.list(source));
  }
}
