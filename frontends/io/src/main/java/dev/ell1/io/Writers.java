package dev.ell1.io;

import dev.ell1.input.BadInputException;
import dev.ell1.io.internal.array.Contents;
import dev.ell1.io.internal.array.Dense;
import dev.ell1.io.internal.bart.Cfl;
import dev.ell1.io.internal.matlab.MatWriter;
import dev.ell1.io.internal.numpy.Npy;
import dev.ell1.io.internal.numpy.Npz;
import dev.ell1.io.internal.source.Capacity;
import dev.ell1.io.internal.table.TableWriter;
import dev.ell1.io.internal.text.MatrixMarket;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.zip.GZIPOutputStream;

/** Picks the writer for a file's extension. */
final class Writers {
  private static final Set<String> BINARY = Set.of("npy", "npz", "mat", "cfl");
  private static final Set<String> TEXT = Set.of("mtx", "csv", "tsv", "txt");

  private Writers() {}

  /** Returns what follows the last dot, in lower case. */
  static String extension(String file) {
    return file.indexOf('.') < 0
        ? ""
        : file.substring(file.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }

  private static boolean isTable(String extension) {
    return TEXT.contains(extension) && !extension.equals("mtx");
  }

  private static boolean isGzipped(Path file) {
    return extension(file.toString()).equals("gz");
  }

  /** Returns the extension that picks the format, or refuses one that picks none. */
  static String checkExtension(Path file) {
    String name = file.toString();
    String kind =
        extension(isGzipped(file) ? name.substring(0, name.length() - ".gz".length()) : name);
    if (!TEXT.contains(kind) && (isGzipped(file) || !BINARY.contains(kind))) {
      throw new BadInputException(
          file
              + " has no extension that ell1 writes arrays in. Use .npy, .npz, .mat, .cfl, .mtx, .csv, .tsv or .txt; the last four may end in .gz.");
    }
    return kind;
  }

  static void write(Path file, DataArray array, BooleanSupplier cancelled) {
    String kind = checkExtension(file);
    Contents contents = array.contents();
    if (TEXT.contains(kind) && contents.entries().shape().length > 2) {
      throw new BadInputException(
          "%s is %s, but a .%s file has two axes. Write .npy or .mat."
              .formatted(array.source(), contents.entries().describe(), kind));
    }
    if (array.isSparse() && isTable(kind)) {
      Capacity.length(
          array.source() + ", with its zeros written out,", (double) contents.entries().size());
    }
    if (kind.equals("cfl")) {
      writeCfl(file, array.source(), contents.entries().toDense(array.source()), cancelled);
      return;
    }
    Outputs.write(
        file,
        out -> {
          switch (kind) {
            case "npy" -> Npy.write(contents.entries().toDense(array.source()), out);
            case "npz" -> Npz.write(contents, out);
            case "mat" -> MatWriter.write(array.source(), contents, out);
            default -> writeText(contents, kind, isGzipped(file) ? new GZIPOutputStream(out) : out);
          }
        },
        cancelled);
  }

  /** The header is replaced only once the numbers are on the disk, just before they are renamed. */
  private static void writeCfl(Path file, String subject, Dense array, BooleanSupplier cancelled) {
    String header = Cfl.header(subject, array);
    Outputs.write(
        file,
        out -> {
          Cfl.write(array, out);
          out.flush();
          Outputs.writeText(Cfl.headerOf(file), header);
        },
        cancelled);
  }

  /** Says what a file of this extension does not keep of an array. */
  static List<String> losses(Path file, DataArray array) {
    String kind = checkExtension(file);
    boolean table = isTable(kind);
    List<String> losses = new ArrayList<>();
    if (!table && !(array.rowNames().isEmpty() && array.columnNames().isEmpty())) {
      losses.add(file + " has no place for the names of rows and columns. A .csv file keeps them.");
    }
    if (array.isSparse() && (table || kind.equals("npy") || kind.equals("cfl"))) {
      losses.add(file + " stores every zero. A .npz, .mat or .mtx file stays sparse.");
    }
    if (array.rightHandSide().isPresent() && !kind.equals("mat")) {
      losses.add(file + " has no place for the labels. Convert FILE:b too, or write a .mat file.");
    }
    if (kind.equals("cfl") && array.format().orElse(null) != FileFormat.CFL) {
      losses.add(file + " holds complex numbers in single precision, which is about 7 digits.");
    }
    return losses;
  }

  private static void writeText(Contents contents, String kind, OutputStream out)
      throws IOException {
    try (Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8))) {
      if (kind.equals("mtx")) {
        MatrixMarket.write(contents.entries(), text);
      } else {
        TableWriter.write(contents, kind.equals("csv") ? ',' : '\t', text);
      }
    }
  }
}
