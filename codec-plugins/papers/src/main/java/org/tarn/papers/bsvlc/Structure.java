package org.tarn.papers.bsvlc;

import java.util.Arrays;

/** The sets of a block's differences that share a width. The ordinal is the code in the payload. */
enum Structure {
  BLOCK,
  FRAME,
  ATOM,
  COORDINATE;

  /** Returns the number of sets in a block. */
  int sets(int frames, int atoms, int components) {
    return switch (this) {
      case BLOCK -> 1;
      case FRAME -> frames;
      case ATOM -> atoms;
      case COORDINATE -> atoms * components;
    };
  }

  /** Gives each difference of a frame the width of its set. Frames must come in order from 0. */
  void spread(byte[] setWidths, int frame, int components, byte[] rowWidths) {
    if (this == FRAME) {
      Arrays.fill(rowWidths, setWidths[frame]);
    } else if (frame == 0) {
      int setSize = this == BLOCK ? rowWidths.length : this == ATOM ? components : 1;
      for (int k = 0; k < rowWidths.length; k++) {
        rowWidths[k] = setWidths[k / setSize];
      }
    }
  }
}
