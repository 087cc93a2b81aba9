package org.tarn.standard.molecular;

import java.util.List;

/**
 * How one atom of a molecule is predicted. Atoms are numbered within the molecule. Fields hold the
 * model's integers; they are set by whoever makes the rule and never change once a program has it.
 */
final class Rule {
  /** The kinds of prediction, in the order of their numbers in a model. */
  enum Kind {
    /** From the atom's own past, by its group's filter. */
    FREE,
    /** With a bond that is a weighted sum of known ones. */
    OFFSET,
    /** As {@link #OFFSET} for two coordinates, and at the bond's length for the third. */
    SPHERE,
    /** With a bond on a circle round the second atom's. */
    CIRCLE;

    static Kind of(int number) {
      return NUMBERED_KINDS.get(number);
    }

    int number() {
      return NUMBERED_KINDS.indexOf(this);
    }
  }

  private static final List<Kind> NUMBERED_KINDS = List.of(Kind.values());

  static final int NONE = -1;
  static final int SECTORS = 32;
  static final int ANGLES = 256;

  /** Weights and cosines have this many more fraction bits than lengths. */
  static final int WEIGHT_BITS = 6;

  final Kind kind;
  final int atom;
  int group;
  int parent = NONE;
  int second = NONE;
  int third = NONE;
  int radius = 1;
  int secondWeight;
  int thirdWeight;
  int normalWeight;
  int pastWeight;
  int cosine;
  int angle;
  boolean sticky;

  /** The table of the face or turn, or {@link #NONE} if the first face or sector always serves. */
  int selectorTable = NONE;

  int firstTable;
  int secondTable;
  int thirdTable;

  /**
   * How far an atom may stray before the encoder gives up the expected face (as a share of the
   * radius) or sector (in radians). Zero asks for the nearest. It is no part of the model's bytes.
   */
  float patience;

  Rule(Kind kind, int atom) {
    this.kind = kind;
    this.atom = atom;
  }

  static Rule free(int atom, int group) {
    Rule rule = new Rule(Kind.FREE, atom);
    rule.group = group;
    return rule;
  }

  /** Returns a rule of a kind with this one's atoms and geometry, but no tables yet. */
  Rule as(Kind otherKind) {
    Rule rule = new Rule(otherKind, atom);
    rule.parent = parent;
    rule.second = second;
    rule.third = third;
    rule.radius = radius;
    rule.secondWeight = secondWeight;
    rule.thirdWeight = thirdWeight;
    rule.normalWeight = normalWeight;
    rule.pastWeight = pastWeight;
    rule.cosine = cosine;
    rule.angle = angle;
    return rule;
  }

  boolean isFree() {
    return kind == Kind.FREE;
  }

  /** Returns whether a bonded atom's prediction looks at the frame before. */
  boolean usesPast() {
    return kind == Kind.CIRCLE ? third == NONE : pastWeight != 0;
  }

  boolean hasSelector() {
    return selectorTable != NONE;
  }

  /** Returns the codes of a bonded atom's values: the selector if any, and three residuals. */
  int[] codes() {
    int first = Tables.residual(firstTable);
    int second = kind == Kind.CIRCLE ? Tables.residual(secondTable) : first;
    int third = kind == Kind.OFFSET ? first : Tables.residual(thirdTable);
    if (!hasSelector()) {
      return new int[] {first, second, third};
    }
    int selector = kind == Kind.SPHERE ? Tables.face(selectorTable) : Tables.turn(selectorTable);
    return new int[] {selector, first, second, third};
  }

  /** Returns how many coded values come before the residuals. */
  int selectors() {
    return hasSelector() ? 1 : 0;
  }
}
