package dev.ell1.io.internal.numpy;

import dev.ell1.internal.text.Wording;
import dev.ell1.io.internal.array.ArrayFormat;
import dev.ell1.io.internal.array.Contents;
import dev.ell1.io.internal.array.Dense;
import dev.ell1.io.internal.array.NumberOutput;
import dev.ell1.io.internal.array.Sparse;
import dev.ell1.io.internal.array.SparseParts;
import dev.ell1.io.internal.array.Variable;
import dev.ell1.io.internal.source.Source;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** Reads and writes zip archives of .npy files: NumPy's named arrays, or SciPy's sparse matrix. */
public final class Npz extends ArrayFormat {
  private static final String SUFFIX = ".npy";
  private static final int LONGEST_FORMAT_NAME = 64;

  public Npz() {
    super(".npz", List.of("npz"), Trait.SPARSE);
  }

  @Override
  public boolean recognises(Source source) {
    return source.isZip();
  }

  @Override
  public Contents read(Source source) throws IOException {
    try (ZipFile zip = source.zip()) {
      return new Archive(source, zip).read();
    }
  }

  private record Archive(Source source, ZipFile zip) {
    Contents read() throws IOException {
      if (source.name() == null && has("format") && has("shape") && has("data")) {
        return new Contents(sparse(), "");
      }
      List<Variable> all =
          zip.stream()
              .filter(entry -> entry.getName().endsWith(SUFFIX))
              .map(this::describe)
              .toList();
      source.require(
          !all.isEmpty() || zip.size() == 0,
          "is a zip archive, but neither .npz nor .xlsx. Unpack it, or save the table as .xlsx or CSV.");
      return Variable.load(source, "array", "Save numpy.asarray(a, dtype=float).", all);
    }

    private boolean has(String name) {
      return zip.getEntry(name + SUFFIX) != null;
    }

    private Variable describe(ZipEntry entry) {
      String name = entry.getName().substring(0, entry.getName().length() - SUFFIX.length());
      try (InputStream in = zip.getInputStream(entry)) {
        NpyHeader header = new NpyHeader(source, in);
        // A sparse matrix or a data frame is saved in these ways, and may be what is wanted.
        boolean usable = header.type() != null || header.code.matches("[OV].*");
        return new Variable(name, header.describe(), usable ? subject -> array(name) : null);
      } catch (IllegalArgumentException | IOException e) {
        return Variable.damaged(name, e);
      }
    }

    private Dense array(String name) throws IOException {
      source.expect(has(name), "its sparse matrix lacks the array '" + name + "'");
      ZipEntry entry = zip.getEntry(name + SUFFIX);
      long size = Math.min(entry.getSize(), source.mostBytes() * Source.BEST_DEFLATE_RATIO);
      // ZipFile does not check sums, and nothing else would notice a changed byte among numbers.
      try (var in = new CheckedInputStream(source.stream(zip, entry), new CRC32())) {
        Dense array = Npy.read(source, source.label() + ":" + name, in, size);
        boolean sound = in.read() < 0 && in.getChecksum().getValue() == entry.getCrc();
        source.expect(sound, "the checksum of '" + name + "' is wrong");
        return array;
      }
    }

    private double[] flat(String name) throws IOException {
      return array(name).rowMajor(source.label());
    }

    private Sparse sparse() throws IOException {
      String format = format();
      double[] shape = flat("shape");
      source.require(
          shape.length <= 2,
          "holds a sparse array of %s axes. Reshape it to a matrix.",
          shape.length);
      Dense data = array("data");
      int[] sizes = data.shape();
      // A sparse vector is stored as a matrix of one row.
      double rows = shape.length == 1 ? 1 : shape[0];
      double[] values = data.rowMajor(source.label());
      SparseParts parts =
          new SparseParts(source, data.field(), rows, shape[shape.length - 1], values);
      if (format.equals("coo") && has("coords")) {
        double[] both = flat("coords");
        int count = both.length / shape.length;
        double[] columns = Arrays.copyOfRange(both, both.length - count, both.length);
        return parts.coordinates(
            shape.length == 1 ? new double[count] : Arrays.copyOf(both, count), columns);
      }
      return switch (format) {
        case "csc", "csr" ->
            parts.compressed(flat("indptr"), flat("indices"), format.equals("csr"), 1, 1);
        case "bsr" -> parts.compressed(flat("indptr"), flat("indices"), true, sizes[1], sizes[2]);
        case "dia" -> parts.diagonals(flat("offsets"), sizes[1]);
        case "coo" -> parts.coordinates(flat("row"), flat("col"));
        default ->
            throw source.refusal("has the layout %s. Save a.tocsc().", Wording.quote(format));
      };
    }

    private String format() throws IOException {
      try (InputStream in = zip.getInputStream(zip.getEntry("format" + SUFFIX))) {
        boolean text = new NpyHeader(source, in).type() == null;
        source.require(text, "holds several arrays. Name one, as in %s:data", source.label());
        // The name is in bytes or in UTF-32, whose other bytes are zero.
        return new String(in.readNBytes(LONGEST_FORMAT_NAME), StandardCharsets.ISO_8859_1)
            .replace("\0", "");
      }
    }
  }

  /** Writes a dense array under its name, or a sparse one as scipy.sparse.save_npz does. */
  @Override
  public void write(String subject, Contents contents, Path file, OutputStream out)
      throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      zip.setLevel(Deflater.BEST_SPEED);
      if (contents.entries() instanceof Sparse sparse) {
        writeInts(zip, "indices", sparse.rows());
        writeInts(zip, "indptr", sparse.starts());
        writeInts(zip, "shape", sparse.shape());
        start(zip, "format");
        zip.write(NpyHeader.encode("|S3"));
        zip.write("csc".getBytes(StandardCharsets.US_ASCII));
        start(zip, "data");
        Npy.write(Dense.ofVector(sparse.field(), sparse.values()), zip);
      } else {
        start(zip, contents.nameOrDefault());
        Npy.write((Dense) contents.entries(), zip);
      }
    }
  }

  private static void writeInts(ZipOutputStream zip, String name, int[] values) throws IOException {
    start(zip, name);
    NumberOutput numbers = new NumberOutput(zip);
    numbers.putBytes(NpyHeader.encode("<i4", values.length));
    numbers.putInts(values);
    numbers.flush();
  }

  private static void start(ZipOutputStream zip, String name) throws IOException {
    ZipEntry entry = new ZipEntry(name + SUFFIX);
    // A fixed date, so that equal arrays give equal files.
    entry.setTimeLocal(LocalDateTime.of(1980, 1, 2, 0, 0));
    zip.putNextEntry(entry);
  }
}
