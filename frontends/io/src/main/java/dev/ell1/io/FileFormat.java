package dev.ell1.io;

import dev.ell1.io.internal.array.ArrayFormat;
import dev.ell1.io.internal.bart.Cfl;
import dev.ell1.io.internal.hdf5.Hdf5;
import dev.ell1.io.internal.matlab.Mat;
import dev.ell1.io.internal.numpy.Npy;
import dev.ell1.io.internal.numpy.Npz;
import dev.ell1.io.internal.picture.PictureReader;
import dev.ell1.io.internal.table.TableFormat;
import dev.ell1.io.internal.text.Libsvm;
import dev.ell1.io.internal.text.MatrixMarket;
import dev.ell1.io.internal.xlsx.Xlsx;

/** The formats of {@link ArrayFiles}, in the order in which they are tried. More may be added. */
public enum FileFormat {
  /** BART's .cfl file of complex numbers, with its .hdr file. */
  CFL(new Cfl()),
  /** An HDF5 file that MATLAB did not write, such as one of fastMRI. */
  HDF5(new Hdf5()),
  /** NumPy's file of one array. */
  NPY(new Npy()),
  /** An Excel workbook. */
  XLSX(new Xlsx()),
  /** NumPy's archive of arrays, or SciPy's archive of one sparse matrix. */
  NPZ(new Npz()),
  /** A PNG, JPEG or TIFF picture. */
  PICTURE(new PictureReader()),
  /** A MATLAB file of any version, or a matrix that Octave or MATLAB saved as text. */
  MAT(new Mat()),
  /** Matrix Market text. */
  MATRIX_MARKET(new MatrixMarket()),
  /** LIBSVM text, which holds a right-hand side too. */
  LIBSVM(new Libsvm()),
  /** A text table, separated by commas, semicolons, tabs, bars or spaces. It takes any text. */
  TABLE(new TableFormat());

  @SuppressWarnings("ImmutableEnumChecker") // No format has state.
  final ArrayFormat codec;

  FileFormat(ArrayFormat codec) {
    this.codec = codec;
  }

  boolean is(ArrayFormat.Trait trait) {
    return codec.traits.contains(trait);
  }
}
