package org.tarn.formats;

/** What the six cell numbers of a DCD frame mean. The file does not say. */
public enum CellConvention {
  /** Guess from the header and the numbers. */
  AUTO,
  /** Lengths, and angles in degrees, as LAMMPS once wrote them and NAMD did up to 2.5. */
  DEGREES,
  /** Lengths, and cosines of the angles, as NAMD, VMD, OpenMM and MDAnalysis write them. */
  COSINES,
  /** The lower triangle of a symmetric matrix of edge vectors, as CHARMM writes it. */
  MATRIX
}
