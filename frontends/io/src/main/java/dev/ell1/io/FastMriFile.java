package dev.ell1.io;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.internal.text.Wording;
import dev.ell1.io.internal.array.Contents;
import dev.ell1.io.internal.array.Dense;
import dev.ell1.io.internal.hdf5.Datasets;
import dev.ell1.io.internal.hdf5.Hdf5;
import dev.ell1.io.internal.source.Source;
import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Node;
import io.jhdf.dataset.DatasetBase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A scan in the HDF5 layout of the fastMRI data set, read one slice at a time. It holds no open
 * file, and needs the memory of one slice.
 */
public final class FastMriFile {
  private static final String KSPACE = "kspace";

  /** The first x and y within reconSpace of the ISMRMRD header are those of its matrixSize. */
  private static final Pattern PICTURE_SIZE =
      Pattern.compile(
          "(?s)reconSpace>.*?matrixSize>\\s*<[\\w:]*x>(\\d{1,9})<[^>]*>\\s*<[\\w:]*y>(\\d{1,9})<");

  private final Path file;
  private final ReadOptions options;
  private final int slices;
  private final String header;

  private FastMriFile(Path file, ReadOptions options, DatasetBase data, @Nullable Node header) {
    check(
        data.getDimensions().length <= 4 && data.getSize() > 0 && data.isCompound(),
        "%s has a 'kspace' of %s%s, but fastMRI's is complex, with axes for slices, perhaps coils, rows and columns.",
        file,
        Wording.shape(data.getDimensionsAsLong()),
        data.isCompound() ? "" : " real numbers");
    this.file = file;
    this.options = options;
    this.slices = data.getDimensions()[0];
    this.header = header instanceof Dataset text && text.getData() instanceof String xml ? xml : "";
  }

  /** Reads the description of the scan, if FILE or FILE:kspace is HDF5 with slices of k-space. */
  public static Optional<FastMriFile> open(String fileAndName, ReadOptions options) {
    Path file = ArrayFiles.fileOf(fileAndName);
    String name = ArrayFiles.nameOf(fileAndName);
    // A pipe can be read only once, so it is not looked at.
    if (!Files.isRegularFile(file) || (name != null && !name.equals(KSPACE))) {
      return Optional.empty();
    }
    return Readers.with(file, null, options, Readers.binary(source -> open(file, options, source)));
  }

  private static Optional<FastMriFile> open(Path file, ReadOptions options, Source source)
      throws IOException {
    try (HdfFile root = FileFormat.HDF5.codec.recognises(source) ? Hdf5.open(source) : null) {
      Map<String, Node> nodes = root == null ? Map.of() : root.getChildren();
      return nodes.get(KSPACE) instanceof DatasetBase data && data.getDimensions().length > 2
          ? Optional.of(new FastMriFile(file, options, data, nodes.get("ismrmrd_header")))
          : Optional.empty();
    }
  }

  /** Returns the number of slices. */
  public int sliceCount() {
    return slices;
  }

  /** Reads a slice, counted from 0: coils × height × width, or height × width for a single coil. */
  public DataArray kspace(int slice) {
    check(
        slice >= 0 && slice < slices,
        "%s has the slices 0 to %s, and no slice %s.",
        file,
        slices - 1,
        slice);
    Dense values = Readers.with(file, null, options, Readers.binary(source -> read(source, slice)));
    return new DataArray(
        new Contents(values, ""), file + ":kspace[" + slice + "]", FileFormat.HDF5);
  }

  private static Dense read(Source source, int slice) throws IOException {
    try (HdfFile root = Hdf5.open(source)) {
      return Datasets.readSlice(source, source.label(), (DatasetBase) root.getChild(KSPACE), slice);
    }
  }

  /** Returns the height and the width to which the scanner crops the picture, if the file says. */
  public Optional<int[]> pictureSize() {
    return PICTURE_SIZE
        .matcher(header)
        .results()
        .findFirst()
        .map(size -> new int[] {Integer.parseInt(size.group(1)), Integer.parseInt(size.group(2))});
  }
}
