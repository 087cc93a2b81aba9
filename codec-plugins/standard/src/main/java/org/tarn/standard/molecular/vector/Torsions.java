package org.tarn.standard.molecular.vector;

import org.tarn.standard.molecular.kernels.Lengths;
import org.tarn.standard.molecular.model.CircleRule;

/**
 * A torsion as a <b>pair</b>: its cosine and sine in 32,768ths, in the halves of one int. Looking
 * pairs up lane by lane is quicker than two gathers.
 */
final class Torsions {
  /** Stands for 32,768, which has no room. No other cosine of the table is this near to 1. */
  static final float ONE = Short.MAX_VALUE;

  private static final int[] PAIRS = new int[CircleRule.ANGLES];

  static {
    CircleRule rule = new CircleRule(0, 0);
    for (rule.angle = 0; rule.angle < PAIRS.length; rule.angle++) {
      PAIRS[rule.angle] =
          half(Lengths.cosine(rule, 0)) << 16 | (half(Lengths.sine(rule, 0)) & 0xFFFF);
    }
  }

  private Torsions() {}

  private static int half(float cosine) {
    return (int) Math.min(ONE, cosine * 0x1p15f);
  }

  static int pair(CircleRule rule, int sector) {
    int angle = rule.angle + sector * (CircleRule.ANGLES / CircleRule.SECTORS);
    return PAIRS[angle & (PAIRS.length - 1)];
  }
}
