package org.tarn.standard.molecular;

import java.util.Arrays;
import java.util.List;

/**
 * A program's bonded rules in batches of one form, each naming only atoms of earlier batches. A
 * protein has one copy, so lanes are filled with the atoms that are equally far from a free one.
 */
final class Schedule {
  /** Atoms that nothing depends on wait up to this many steps for others of their form. */
  private static final int WAIT = 8;

  final Rule[] rules;

  /** Where each batch ends among the rules. */
  final int[] ends;

  /** For each rule, the coded values per copy, and their low bits, that come before its own. */
  final int[] valuesBefore;

  final int[] bitsBefore;

  /** The codes of one copy's values, in the order of the stream. */
  final int[] codes;

  /** The low bits of one copy's values. */
  final int bits;

  /** Makes the schedule for trying out a rule, which has no tables yet. */
  Schedule(Rule trial) {
    rules = new Rule[] {trial};
    ends = new int[] {1};
    valuesBefore = new int[1];
    bitsBefore = new int[1];
    codes = new int[0];
    bits = 0;
  }

  Schedule(List<Rule> program) {
    Rule[] listed = program.stream().filter(rule -> !rule.isFree()).toArray(Rule[]::new);
    int[] firstValues = new int[listed.length];
    int[] firstBits = new int[listed.length];
    codes = new int[Arrays.stream(listed).mapToInt(Rule::values).sum()];
    int shifts = 0;
    for (int i = 0, next = 0; i < listed.length; i++) {
      firstValues[i] = next;
      firstBits[i] = shifts;
      for (int value = 0; value < listed[i].values(); value++) {
        codes[next] = Tables.built(listed[i].code(value));
        shifts += Tables.shift(codes[next++]);
      }
    }
    bits = shifts;
    long[] keys = sort(listed, program.size());
    rules = new Rule[listed.length];
    valuesBefore = new int[listed.length];
    bitsBefore = new int[listed.length];
    int[] breaks = new int[listed.length];
    int batches = 0;
    for (int i = 0; i < keys.length; i++) {
      rules[i] = listed[(int) keys[i]];
      valuesBefore[i] = firstValues[(int) keys[i]];
      bitsBefore[i] = firstBits[(int) keys[i]];
      if (i + 1 == keys.length || keys[i + 1] >> 32 != keys[i] >> 32) {
        breaks[batches++] = i + 1;
      }
    }
    ends = Arrays.copyOf(breaks, batches);
  }

  /** Returns each rule's depth and form in the high half and its number in the low, sorted. */
  private static long[] sort(Rule[] listed, int period) {
    // Both are indexed one up, so that Rule.NONE has an entry.
    boolean[] named = new boolean[period + 1];
    int[] depths = new int[period + 1];
    for (Rule rule : listed) {
      named[rule.parent + 1] = true;
      named[rule.second + 1] = true;
      named[rule.third + 1] = true;
    }
    long[] keys = new long[listed.length];
    for (int i = 0; i < listed.length; i++) {
      Rule rule = listed[i];
      int bonds = Math.max(depths[rule.second + 1], depths[rule.third + 1]);
      int depth = 1 + Math.max(depths[rule.parent + 1], bonds);
      depths[rule.atom + 1] = depth;
      boolean waits = !named[rule.atom + 1] && rule.kind != Rule.Kind.CIRCLE;
      keys[i] = (long) ((waits ? depth | (WAIT - 1) : depth) << 5 | form(rule)) << 32 | i;
    }
    Arrays.sort(keys);
    return keys;
  }

  private static int form(Rule rule) {
    int bonds = (rule.second == Rule.NONE ? 0 : 1) + (rule.third == Rule.NONE ? 0 : 1);
    return rule.kind.number() << 3 | bonds << 1 | (rule.usesPast() ? 1 : 0);
  }
}
