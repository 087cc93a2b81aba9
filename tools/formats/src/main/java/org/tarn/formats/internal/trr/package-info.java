/** GROMACS TRR. Not API. */
package org.tarn.formats.internal.trr;
