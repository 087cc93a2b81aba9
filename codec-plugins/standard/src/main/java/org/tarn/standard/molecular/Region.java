package org.tarn.standard.molecular;

/** Consecutive copies of one molecule. Atoms that repeat nothing are one copy of a large one. */
record Region(int firstAtom, int period, int copies) {
  int atoms() {
    return period * copies;
  }

  int end() {
    return firstAtom + atoms();
  }
}
