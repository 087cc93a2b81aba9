package org.tarn.standard.molecular.model;

/** An atom that is placed by its bond: the vector to it from its parent. */
public abstract sealed class BondRule extends Rule permits SumRule, CircleRule {
  /** Weights and cosines have this many more fraction bits than lengths. */
  public static final int WEIGHT_BITS = 6;

  /** Each component of a bond is at least minus this, and less than this. */
  public static final int LONGEST = 1 << 22;

  public final int parent;

  /** The bond's length. */
  public int radius = 1;

  /** The atoms whose bonds are the frame of reference, or {@link #NONE}. */
  public int second = NONE;

  public int third = NONE;

  /** The table of the face or turn, or {@link #NONE} if the first face or sector always serves. */
  public int selectorTable = NONE;

  /** The tables of the residuals. A sphere has no second, and an offset only the first. */
  public int firstTable;

  public int secondTable;
  public int thirdTable;

  /**
   * How far an atom may stray before the encoder gives up the expected face (as a share of the
   * radius) or sector (in radians). Zero asks for the nearest. It is no part of the model's bytes.
   */
  public float patience;

  BondRule(Kind kind, int atom, int parent) {
    super(kind, atom);
    this.parent = parent;
  }

  /** Starts a rule with the atoms and the radius of another. */
  BondRule(Kind kind, BondRule frame) {
    this(kind, frame.atom, frame.parent);
    radius = frame.radius;
    second = frame.second;
    third = frame.third;
  }

  /** Returns whether the prediction looks at the atom's bond in the frame before. */
  public abstract boolean usesPast();

  public final boolean hasSelector() {
    return selectorTable != NONE;
  }

  /** Returns how many coded values come before the residuals. */
  public final int selectors() {
    return hasSelector() ? 1 : 0;
  }

  /** Returns the codes of the atom's values: the selector if any, and three residuals. */
  public final int[] codes() {
    int first = Tables.residual(firstTable);
    int second = kind == Kind.CIRCLE ? Tables.residual(secondTable) : first;
    int third = kind == Kind.OFFSET ? first : Tables.residual(thirdTable);
    if (!hasSelector()) {
      return new int[] {first, second, third};
    }
    int selector = kind == Kind.SPHERE ? Tables.face(selectorTable) : Tables.turn(selectorTable);
    return new int[] {selector, first, second, third};
  }
}
