package org.tarn.standard.molecular.encoding;

import java.util.BitSet;

/** The atoms of a tile that its model cannot hold in some frame. */
public final class Misfits {
  /** Those whose bond is longer than the bitstream allows. */
  public final BitSet longBonds = new BitSet();

  /** Those whose prediction is so far off that no residual gives the bond back exactly. */
  public final BitSet wildPredictions = new BitSet();

  public boolean isEmpty() {
    return longBonds.isEmpty() && wildPredictions.isEmpty();
  }
}
