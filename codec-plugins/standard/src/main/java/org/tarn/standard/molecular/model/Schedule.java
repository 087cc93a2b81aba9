package org.tarn.standard.molecular.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A program's bonded rules in batches of one form, each naming only bonds of earlier batches. A
 * protein has one copy, so its lanes are filled with the atoms of several parts of the chain.
 */
public final class Schedule {
  /** Rules that no other names have their depth rounded up to this step, for fuller batches. */
  private static final int WAIT = 4;

  /** The rules in the program's order, in which parents come first. */
  public final BondRule[] listed;

  /** The rules batch by batch. */
  public final BondRule[] rules;

  /** The atom and the parent of each listed rule, in turn. */
  public final int[] links;

  /** Where each batch ends among the rules. */
  public final int[] ends;

  /** For each rule, the coded values per copy that come before its own. */
  public final int[] valuesBefore;

  /** The codes of one copy's values, in the order of the stream. */
  public final int[] codes;

  /** The ANS table of each code. */
  public final int[] handles;

  /** The rules that look at the frame before. */
  public final BondRule[] withPast;

  /** Which of the codes have low bits. */
  public final int[] wide;

  /** The low bits of one copy's values. */
  public final int bits;

  private volatile boolean built;

  /** Makes the schedule for trying out a rule, which has no tables yet. */
  public Schedule(BondRule trial) {
    listed = new BondRule[] {trial};
    rules = listed;
    ends = new int[] {1};
    valuesBefore = new int[1];
    wide = new int[0];
    links = new int[0];
    codes = new int[0];
    handles = codes;
    withPast = trial.usesPast() ? listed : new BondRule[0];
    bits = 0;
  }

  public Schedule(List<Rule> program) {
    listed = program.stream().filter(BondRule.class::isInstance).toArray(BondRule[]::new);
    int[] firstValues = new int[listed.length];
    codes = new int[Arrays.stream(listed).mapToInt(rule -> 3 + rule.selectors()).sum()];
    int shifts = 0;
    for (int i = 0, next = 0; i < listed.length; i++) {
      firstValues[i] = next;
      for (int code : listed[i].codes()) {
        codes[next] = code;
        shifts += Tables.shift(codes[next++]);
      }
    }
    handles = Arrays.stream(codes).map(Tables::handle).toArray();
    withPast = Arrays.stream(listed).filter(BondRule::usesPast).toArray(BondRule[]::new);
    bits = shifts;
    wide = IntStream.range(0, codes.length).filter(i -> Tables.shift(codes[i]) > 0).toArray();
    long[] keys = sort(listed, program.size());
    rules = new BondRule[listed.length];
    valuesBefore = new int[listed.length];
    int[] breaks = new int[listed.length];
    int batches = 0;
    for (int i = 0; i < keys.length; i++) {
      rules[i] = listed[(int) keys[i]];
      valuesBefore[i] = firstValues[(int) keys[i]];
      if (i + 1 == keys.length || keys[i + 1] >> 32 != keys[i] >> 32) {
        breaks[batches++] = i + 1;
      }
    }
    ends = Arrays.copyOf(breaks, batches);
    links = new int[2 * listed.length];
    Arrays.setAll(links, i -> i % 2 == 0 ? listed[i / 2].atom : listed[i / 2].parent);
  }

  /** Builds the ANS tables of the codes, which only Java's own kernels need. */
  public void buildTables() {
    if (!built) {
      Arrays.stream(codes).forEach(Tables::built);
      built = true;
    }
  }

  /** Returns each rule's depth and form in the high half and its number in the low, sorted. */
  private static long[] sort(BondRule[] listed, int period) {
    // Both are indexed one up, so that Rule.NONE has an entry.
    boolean[] named = new boolean[period + 1];
    int[] depths = new int[period + 1];
    for (BondRule rule : listed) {
      named[rule.second + 1] = true;
      named[rule.third + 1] = true;
    }
    long[] keys = new long[listed.length];
    for (int i = 0; i < listed.length; i++) {
      BondRule rule = listed[i];
      int depth = 1 + Math.max(depths[rule.second + 1], depths[rule.third + 1]);
      depths[rule.atom + 1] = depth;
      boolean waits = !named[rule.atom + 1];
      keys[i] = (long) ((waits ? depth | (WAIT - 1) : depth) << 5 | form(rule)) << 32 | i;
    }
    Arrays.sort(keys);
    return keys;
  }

  private static int form(BondRule rule) {
    int bonds = (rule.second == Rule.NONE ? 0 : 1) + (rule.third == Rule.NONE ? 0 : 1);
    return rule.kind.number() << 3 | bonds << 1 | (rule.usesPast() ? 1 : 0);
  }
}
