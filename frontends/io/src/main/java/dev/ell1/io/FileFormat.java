package dev.ell1.io;

/** The formats that {@link ArrayFiles} reads. More may be added. */
public enum FileFormat {
  /** NumPy's file of one array. */
  NPY,
  /** NumPy's archive of arrays, or SciPy's archive of one sparse matrix. */
  NPZ,
  /** A MATLAB file of any version, or a matrix that Octave or MATLAB saved as text. */
  MAT,
  /** Matrix Market text. */
  MATRIX_MARKET,
  /** LIBSVM text, which holds a right-hand side too. */
  LIBSVM,
  /** A text table, separated by commas, semicolons, tabs, bars or spaces. */
  TABLE,
  /** An Excel workbook. */
  XLSX,
  /** A PNG, JPEG or TIFF picture. */
  PICTURE,
  /** BART's .cfl file of complex numbers, with its .hdr file. */
  CFL,
  /** An HDF5 file that MATLAB did not write, such as one of fastMRI. */
  HDF5
}
