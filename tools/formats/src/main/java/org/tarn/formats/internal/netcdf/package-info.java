/** Amber NetCDF trajectories and restarts. Not API. */
package org.tarn.formats.internal.netcdf;
