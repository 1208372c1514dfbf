package dev.ell1.io;

import dev.ell1.input.BadInputException;
import dev.ell1.io.internal.array.Contents;
import dev.ell1.io.internal.bart.Cfl;
import dev.ell1.io.internal.hdf5.Hdf5;
import dev.ell1.io.internal.matlab.Mat;
import dev.ell1.io.internal.numpy.Npy;
import dev.ell1.io.internal.numpy.Npz;
import dev.ell1.io.internal.picture.PictureReader;
import dev.ell1.io.internal.picture.Samples;
import dev.ell1.io.internal.source.Capacity;
import dev.ell1.io.internal.source.Source;
import dev.ell1.io.internal.table.TableHints;
import dev.ell1.io.internal.table.Tables;
import dev.ell1.io.internal.table.Workbooks;
import dev.ell1.io.internal.text.Libsvm;
import dev.ell1.io.internal.text.MatrixMarket;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * Tells a file's format from its first bytes and hands it to that format's reader. A reader's
 * libraries are loaded only when it is called.
 */
final class Readers {
  /** Reads an open file. */
  interface Reading<T> {
    T from(Source source) throws IOException;
  }

  private Readers() {}

  static <T> T with(Path file, @Nullable String name, ReadOptions options, Reading<T> reading) {
    try (Source source = options.open(Cfl.dataOf(file), name)) {
      try {
        return reading.from(source);
      } catch (Capacity.Exceeded e) {
        // More memory is no help to a file that is cut short.
        source.requireWhole();
        throw e;
      }
    } catch (IOException e) {
      throw Source.explain(file, e);
    } catch (OutOfMemoryError e) {
      throw Capacity.exhausted(file.toString());
    }
  }

  static DataArray read(Path file, @Nullable String name, ReadOptions options) {
    return with(file, name, options, source -> read(source, options.tableHints()));
  }

  private static DataArray read(Source source, TableHints hints) throws IOException {
    if (Cfl.isData(Path.of(source.label()))) {
      return array(source, FileFormat.CFL, Cfl.read(source));
    }
    if (Cfl.isHeader(source)) {
      throw source.refusal("is only BART's header. Copy the .cfl file of the same name too.");
    }
    if (source.has(0, Hdf5.MAGIC)) {
      return array(source, FileFormat.HDF5, Hdf5.read(source));
    }
    if (Npy.recognises(source)) {
      return array(source, FileFormat.NPY, Npy.read(source));
    }
    if (source.has(0, "PK\3\4") || source.has(0, "PK\5\6")) {
      return zipped(source, hints);
    }
    if (source.has(0, "\u0089PNG")
        || source.has(0, "\u00ff\u00d8\u00ff")
        || PictureReader.isTiff(source)) {
      source.requireUnpacked();
      Samples samples = PictureReader.read(source);
      if (samples.hasAlpha()) {
        source.note("left out the alpha channel.");
      }
      return array(source, FileFormat.PICTURE, new Contents(samples.toDense(), ""));
    }
    if (Mat.recognises(source)) {
      return array(source, FileFormat.MAT, Mat.read(source));
    }
    return text(source, hints);
  }

  private static DataArray zipped(Source source, TableHints hints) throws IOException {
    source.requireUnpacked();
    ZipFile zip;
    try {
      zip = new ZipFile(source.path().toFile());
    } catch (ZipException e) {
      throw source.damaged("it is a zip archive that is cut short or has a broken directory");
    }
    try (zip) {
      if (zip.getEntry("[Content_Types].xml") != null) {
        return array(source, FileFormat.XLSX, Workbooks.read(source, zip, hints));
      }
      return array(source, FileFormat.NPZ, Npz.read(source, zip));
    }
  }

  private static DataArray text(Source source, TableHints hints) throws IOException {
    String head = source.headText();
    ForeignFormats.refuse(source, head);
    if (MatrixMarket.recognises(head)) {
      return array(source, FileFormat.MATRIX_MARKET, MatrixMarket.read(source));
    }
    if (hints.delimiter() == null
        && !Set.of("csv", "tsv").contains(Writers.extension(source.label()))
        && Libsvm.recognises(head)) {
      return array(source, FileFormat.LIBSVM, Libsvm.read(source));
    }
    Contents table;
    try {
      table = Tables.read(source, hints);
    } catch (BadInputException e) {
      throw ForeignFormats.explain(source, head, e);
    }
    // Octave saves text by default, and MATLAB with -ascii.
    boolean matlab = !table.name().isEmpty() || Writers.extension(source.label()).equals("mat");
    return array(source, matlab ? FileFormat.MAT : FileFormat.TABLE, table);
  }

  private static DataArray array(Source source, FileFormat format, Contents contents) {
    return new DataArray(
        contents, source.label() + (source.name() == null ? "" : ":" + source.name()), format);
  }
}
