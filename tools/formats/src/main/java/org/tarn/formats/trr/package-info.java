/** GROMACS TRR. Not API. */
package org.tarn.formats.trr;
