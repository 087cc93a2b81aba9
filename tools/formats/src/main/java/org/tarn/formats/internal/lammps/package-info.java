/** LAMMPS text dumps. Not API. */
package org.tarn.formats.internal.lammps;
