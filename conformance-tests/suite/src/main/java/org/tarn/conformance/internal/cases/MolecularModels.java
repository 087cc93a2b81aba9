package org.tarn.conformance.internal.cases;

import org.tarn.coding.BitWriter;
import org.tarn.coding.Zigzag;

/** Writes a model of the molecular codec field by field, without checking it. */
final class MolecularModels {
  static final int NONE = -1;
  static final int ZERO = 0;
  static final int CHAIN = 1;
  static final int SITE = 2;
  static final int PREVIOUS = 3;

  /** Residual tables of normal shape, for deviations of about 1, 50 and a million. */
  static final int NARROW = 128 + 12;

  static final int MEDIUM = 128 + 35;
  static final int WIDE = 128 + 92;

  private final BitWriter out = new BitWriter();
  private final int precision;
  private int keyPeriod;
  private boolean mayRepeat;
  private int atom;
  private int nextAtom;

  MolecularModels(int precision, int... sites) {
    this.precision = precision;
    out.write(precision, 4);
    number(sites.length, 0).bits(12, 5);
    for (int i = 0; i < sites.length; i++) {
      signed(sites[i] - (i < 3 ? 0 : sites[i - 3]), 12);
    }
  }

  /** Starts the key program, or else the steady one. */
  MolecularModels program(int period, int groups) {
    mayRepeat = period == keyPeriod;
    keyPeriod = period;
    atom = -1;
    nextAtom = 0;
    return number(period - 1, 0).number(groups - 1, 0);
  }

  /** Adds a whole program in which every atom is free and has no filter. */
  MolecularModels plain(int base, int... tables) {
    return program(1, 1).group(base, tables).free(0);
  }

  MolecularModels group(int base, int... tables) {
    return filtered(base, tables, new int[0][]);
  }

  /** Adds a group that has a stage of order 0 and one for each list of taps. */
  MolecularModels filtered(int base, int[] tables, int[]... filters) {
    bits(base, 2).number(tables.length - 1, 0);
    for (int stage = 0, order = 0; stage <= filters.length; stage++) {
      for (int table : tables) {
        bits(table, 9);
      }
      int[] taps = stage < filters.length ? filters[stage] : new int[0];
      number(Math.max(0, taps.length - order), 0);
      order = taps.length;
      for (int tap : taps) {
        signed(tap, 13);
      }
    }
    return this;
  }

  /** Names the atom of the next rule, which otherwise follows that of the last. */
  MolecularModels atom(int next) {
    nextAtom = next;
    return this;
  }

  MolecularModels repeat() {
    atom = nextAtom++;
    return bits(1, 1);
  }

  MolecularModels free(int group) {
    return rule(0).number(group, 0);
  }

  /** Adds an offset rule; the weights are of the second and third bond, their normal, the past. */
  MolecularModels offset(int parent, int second, int third, double... weights) {
    return rule(1).bond(parent).sum(parent, second, third, weights).table(MEDIUM);
  }

  MolecularModels sphere(int parent, int second, int third, int faces, double... weights) {
    rule(2).bond(parent).sum(parent, second, third, weights);
    return number(faces + 1, 0).table(MEDIUM).table(NARROW);
  }

  /** Adds a circle rule at an angle of about 104 degrees, with tables that follow the given one. */
  MolecularModels circle(int parent, int second, int third, int turns, boolean sticky, int table) {
    rule(3).bond(parent).signed(second - parent, 2).optional(third, second);
    bits(48 << precision, precision + 7).bits(37 * atom, 8).number(turns + 1, 0);
    bits(sticky ? 1 : 0, turns == NONE ? 0 : 1);
    return table(table).table(table + 1).table(table + 2);
  }

  byte[] bytes() {
    return out.toByteArray();
  }

  private MolecularModels rule(int kind) {
    bits(0, mayRepeat ? 1 : 0).signed(nextAtom - atom - 1, 0);
    atom = nextAtom++;
    return bits(kind, 2);
  }

  private MolecularModels bond(int parent) {
    return signed(parent - atom, 2).number((957 << precision) / 10 - 1, precision + 7);
  }

  private MolecularModels sum(int parent, int second, int third, double[] weights) {
    if (optional(second, parent)) {
      weight(weights[0], 7);
      if (optional(third, second)) {
        weight(weights[1], 7).weight(weights[2], 6);
      }
    }
    bits(weights[3] == 0 ? 0 : 1, 1);
    return weights[3] == 0 ? this : weight(weights[3], 7);
  }

  private MolecularModels weight(double weight, int order) {
    return signed((int) (weight * (64 << precision)), precision + order);
  }

  private boolean optional(int other, int from) {
    bits(other == NONE ? 0 : 1, 1);
    if (other != NONE) {
      signed(other - from, 2);
    }
    return other != NONE;
  }

  private MolecularModels table(int table) {
    return bits(table / 128, 2).number(table % 128, 5);
  }

  private MolecularModels bits(int value, int count) {
    out.write(value, count);
    return this;
  }

  private MolecularModels signed(int value, int order) {
    return number(Zigzag.encode(value), order);
  }

  private MolecularModels number(int value, int order) {
    int width = 32 - Integer.numberOfLeadingZeros(value);
    out.writeUnary(Math.max(0, width - order));
    return bits(value, Math.max(order, width - 1));
  }
}
