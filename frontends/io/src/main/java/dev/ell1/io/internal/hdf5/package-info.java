/** HDF5 files, as h5py, fastMRI and MATLAB's version 7.3 write them. Not API. */
@NullMarked
package dev.ell1.io.internal.hdf5;

import org.jspecify.annotations.NullMarked;
