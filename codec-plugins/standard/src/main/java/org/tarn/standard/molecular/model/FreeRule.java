package org.tarn.standard.molecular.model;

/** An atom that is predicted without bonds, together with the others of its {@link Group}. */
public final class FreeRule extends Rule {
  public final int group;

  public FreeRule(int atom, int group) {
    super(Kind.FREE, atom);
    this.group = group;
  }
}
