package dev.ell1.io;

import dev.ell1.input.BadInputException;
import dev.ell1.io.internal.array.Contents;
import dev.ell1.io.internal.array.Dense;
import dev.ell1.io.internal.hdf5.FastMri;
import dev.ell1.io.internal.hdf5.Hdf5;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A scan in the HDF5 layout of the fastMRI data set, read one slice at a time. It holds no open
 * file, and needs the memory of one slice.
 */
public final class FastMriFile {
  private final Path file;
  private final ReadOptions options;
  private final FastMri scan;

  private FastMriFile(Path file, ReadOptions options) {
    this.file = file;
    this.options = options;
    this.scan =
        Readers.with(
            file,
            null,
            options,
            source -> {
              if (!source.has(0, Hdf5.MAGIC)) {
                throw source.refusal("is not an HDF5 file, as fastMRI's are.");
              }
              return FastMri.describe(source);
            });
  }

  /** Returns true if FILE or FILE:kspace names an HDF5 file with slices of k-space. */
  public static boolean recognises(String fileAndName) {
    Path file = ArrayFiles.fileOf(fileAndName);
    // A pipe can be read only once, so it is not looked at.
    return Files.isRegularFile(file)
        && Readers.with(
            file,
            ArrayFiles.nameOf(fileAndName),
            ReadOptions.defaults(),
            source -> source.has(0, Hdf5.MAGIC) && FastMri.recognises(source));
  }

  /** Reads the description of the scan in FILE or FILE:kspace. */
  public static FastMriFile open(String fileAndName, ReadOptions options) {
    return new FastMriFile(ArrayFiles.fileOf(fileAndName), options);
  }

  /** Returns the number of slices. */
  public int sliceCount() {
    return scan.slices();
  }

  /** Reads a slice, counted from 0: coils × height × width, or height × width for a single coil. */
  public DataArray kspace(int slice) {
    BadInputException.check(
        slice >= 0 && slice < sliceCount(),
        "%s has the slices 0 to %s, and no slice %s.",
        file,
        sliceCount() - 1,
        slice);
    return array(
        Readers.with(file, null, options, source -> FastMri.slice(source, slice)),
        "kspace[" + slice + "]");
  }

  /**
   * Returns a value for each column of k-space, nonzero if it was measured. Full scans have none.
   */
  public Optional<DataArray> mask() {
    return Optional.ofNullable(scan.mask()).map(mask -> array(mask, "mask"));
  }

  /** Returns the height and the width to which the scanner crops the picture, if the file says. */
  public Optional<int[]> pictureSize() {
    return scan.pictureSize().isEmpty()
        ? Optional.empty()
        : Optional.of(scan.pictureSize().stream().mapToInt(Integer::intValue).toArray());
  }

  private DataArray array(Dense entries, String name) {
    return new DataArray(new Contents(entries, ""), file + ":" + name, FileFormat.HDF5);
  }
}
