package org.tarn.standard.molecular.kernels;

import org.tarn.standard.molecular.model.BondRule;
import org.tarn.standard.molecular.model.CircleRule;
import org.tarn.standard.molecular.model.SumRule;

/** Turns the integers of a model's rules into lengths in grid steps, weights and angles. */
public final class Lengths {
  private static final float[] COSINES = cosines();

  private final float lengthUnit;
  private final float weightUnit;

  public Lengths(int precision) {
    lengthUnit = 1f / (1 << precision);
    weightUnit = lengthUnit / (1 << BondRule.WEIGHT_BITS);
  }

  private static float[] cosines() {
    float[] cosines = new float[CircleRule.ANGLES];
    for (int i = 0; i < cosines.length; i++) {
      double angle = 2 * Math.PI * i / CircleRule.ANGLES;
      cosines[i] = Math.round(StrictMath.cos(angle) * 0x1p15) * 0x1p-15f;
    }
    return cosines;
  }

  public float radius(BondRule rule) {
    return (float) rule.radius * lengthUnit;
  }

  public float weight(int weight) {
    return (float) weight * weightUnit;
  }

  public float normalWeight(SumRule rule) {
    return weight(rule.normalWeight) / radius(rule);
  }

  /** Returns how far along its axis a circle lies from the parent. */
  public float height(CircleRule rule) {
    return radius(rule) * weight(rule.cosine);
  }

  public float ringRadius(CircleRule rule) {
    float radius = radius(rule);
    float height = height(rule);
    return Columns.root(radius * radius - height * height);
  }

  public static float cosine(CircleRule rule, int sector) {
    return COSINES[angle(rule, sector) & (CircleRule.ANGLES - 1)];
  }

  public static float sine(CircleRule rule, int sector) {
    return COSINES[(angle(rule, sector) - CircleRule.ANGLES / 4) & (CircleRule.ANGLES - 1)];
  }

  private static int angle(CircleRule rule, int sector) {
    return rule.angle + sector * (CircleRule.ANGLES / CircleRule.SECTORS);
  }
}
