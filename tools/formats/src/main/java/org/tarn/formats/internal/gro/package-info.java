/** GROMACS GRO files. Not API. */
package org.tarn.formats.internal.gro;
