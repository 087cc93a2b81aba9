package org.tarn.standard.molecular.model;

import java.util.List;

/**
 * How one atom of a molecule is predicted. Atoms are numbered within the molecule. Fields hold the
 * model's integers; they are set by whoever makes the rule and never change once a program has it.
 */
public abstract sealed class Rule permits FreeRule, BondRule {
  /** The kinds of prediction, in the order of their numbers in a model. */
  public enum Kind {
    /** From the atom's own past, by its group's filter. */
    FREE,
    /** With a bond that is a weighted sum of known ones. */
    OFFSET,
    /** As {@link #OFFSET} for two coordinates, and at the bond's length for the third. */
    SPHERE,
    /** With a bond on a circle round the second atom's. */
    CIRCLE;

    public static Kind of(int number) {
      return NUMBERED_KINDS.get(number);
    }

    public int number() {
      return NUMBERED_KINDS.indexOf(this);
    }
  }

  private static final List<Kind> NUMBERED_KINDS = List.of(Kind.values());

  /** Stands for an atom or a table that a rule does not name. */
  public static final int NONE = -1;

  public final Kind kind;
  public final int atom;

  Rule(Kind kind, int atom) {
    this.kind = kind;
    this.atom = atom;
  }
}
