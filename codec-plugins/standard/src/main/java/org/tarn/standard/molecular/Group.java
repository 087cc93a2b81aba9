package org.tarn.standard.molecular;

import java.util.List;

/**
 * Free atoms that share a predictor.
 *
 * @param base what their offsets are taken from
 * @param stages filters of rising order, the first of order 0; a frame uses the longest for which
 *     there are enough earlier offsets
 */
record Group(Base base, List<Stage> stages) {
  private static final List<Base> NUMBERED_BASES = List.of(Base.values());

  static final int MAX_GROUPS = 64;
  static final int MAX_ORDER = 32;
  static final int MAX_TABLES = 16;
  static final int TAP_BITS = 14;

  /** In the order of their numbers in a model. */
  enum Base {
    ZERO,
    /** The group's atom before this one, in the same frame. */
    CHAIN,
    SITE,
    PREVIOUS_FRAME;

    static Base of(int number) {
      return NUMBERED_BASES.get(number);
    }

    int number() {
      return NUMBERED_BASES.indexOf(this);
    }
  }

  /** A filter's taps, newest offset first, and tables that the components take in turn. */
  static final class Stage {
    final int[] taps;
    final int[] tables;

    Stage(int[] taps, int[] tables) {
      this.taps = taps;
      this.tables = tables;
    }
  }

  Stage stageFor(int earlierOffsets) {
    int stage = stages.size() - 1;
    while (stages.get(stage).taps.length > earlierOffsets) {
      stage--;
    }
    return stages.get(stage);
  }
}
