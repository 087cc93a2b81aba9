package org.tarn.standard.molecular.model;

/** A bond of fixed length at a fixed angle to the second, so that only its torsion is free. */
public final class CircleRule extends BondRule {
  public static final int SECTORS = 32;
  public static final int ANGLES = 256;

  /** The cosine of the angle to the second bond. */
  public int cosine;

  /** The torsion of sector 0, in {@link #ANGLES} steps to the circle. */
  public int angle;

  /** Whether a turn counts from the atom's sector in the frame before, and not from 0. */
  public boolean sticky;

  public CircleRule(int atom, int parent) {
    super(Kind.CIRCLE, atom, parent);
  }

  public CircleRule(BondRule frame) {
    super(Kind.CIRCLE, frame);
  }

  /** Returns a rule for the same circle, without tables yet. */
  public CircleRule sameCircle() {
    CircleRule rule = new CircleRule(this);
    rule.cosine = cosine;
    rule.angle = angle;
    return rule;
  }

  /** Without a third bond, the torsion is measured from the atom's own past. */
  @Override
  public boolean usesPast() {
    return third == NONE;
  }
}
