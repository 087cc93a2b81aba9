package org.tarn.standard.molecular.fitting;

/** Consecutive copies of one molecule. Atoms that repeat nothing are one copy of a large one. */
public record Region(int firstAtom, int period, int copies) {
  public int atoms() {
    return period * copies;
  }

  int end() {
    return firstAtom + atoms();
  }
}
