/** GROMACS XTC. Not API. */
package org.tarn.formats.internal.xtc;
