package org.tarn.standard.molecular.vector;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/** The shape of the vectors: eight lanes, as a short run of a protein has, or four on 128 bits. */
final class Species {
  private static final boolean IS_WIDE = FloatVector.SPECIES_PREFERRED.length() >= 8;

  static final VectorSpecies<Float> FLOATS =
      IS_WIDE ? FloatVector.SPECIES_256 : FloatVector.SPECIES_128;
  static final VectorSpecies<Integer> INTS =
      IS_WIDE ? IntVector.SPECIES_256 : IntVector.SPECIES_128;
  static final int STEP = FLOATS.length();

  private Species() {}
}
