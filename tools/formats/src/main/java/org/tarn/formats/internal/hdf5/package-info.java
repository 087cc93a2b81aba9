/**
 * HDF5 files as trees of arrays that are read row by row. Only this package knows jHDF. Not API.
 */
package org.tarn.formats.internal.hdf5;
