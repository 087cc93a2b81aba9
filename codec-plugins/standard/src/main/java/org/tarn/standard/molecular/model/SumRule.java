package org.tarn.standard.molecular.model;

/** A rule of kind {@code OFFSET} or {@code SPHERE}: the bond is a weighted sum of known ones. */
public final class SumRule extends BondRule {
  public int secondWeight;
  public int thirdWeight;

  /** The weight of the cross product of the second and third bond, over the radius. */
  public int normalWeight;

  /** The weight of the atom's own bond in the frame before. */
  public int pastWeight;

  public SumRule(Kind kind, int atom, int parent) {
    super(kind, atom, parent);
  }

  public SumRule(Kind kind, BondRule frame) {
    super(kind, frame);
  }

  /** Returns a sphere with this rule's atoms and weights, but no tables yet. */
  public SumRule asSphere() {
    SumRule sphere = new SumRule(Kind.SPHERE, this);
    sphere.secondWeight = secondWeight;
    sphere.thirdWeight = thirdWeight;
    sphere.normalWeight = normalWeight;
    sphere.pastWeight = pastWeight;
    return sphere;
  }

  @Override
  public boolean usesPast() {
    return pastWeight != 0;
  }
}
