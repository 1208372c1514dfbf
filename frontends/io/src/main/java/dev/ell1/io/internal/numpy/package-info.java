/** NumPy's .npy and .npz files, and SciPy's sparse archives. Not API. */
@NullMarked
package dev.ell1.io.internal.numpy;

import org.jspecify.annotations.NullMarked;
