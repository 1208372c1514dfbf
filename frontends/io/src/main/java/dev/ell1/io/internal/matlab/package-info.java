/**
 * MATLAB's files, after MathWorks' "MAT-File Format". Levels 4 and 5 are parsed here, so that sizes
 * are checked before any allocation, numbers go straight into columns, and one unreadable variable
 * does not hide the others. Version 7.3 is HDF5, and goes through jHDF. Not API.
 */
@NullMarked
package dev.ell1.io.internal.matlab;

import org.jspecify.annotations.NullMarked;
